namespace Alan.Fuzzing.Generation;

/// <summary>What a routine is made of. Its nested routines and its statements are already lines of text.</summary>
internal sealed record Parts(Signature Signature, List<Slot> Variables, List<Signature> Announced, List<string> Routines,
    List<string> Statements, string? Result);
