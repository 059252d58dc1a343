namespace Alan.CodeAnalysis.Emit;

/// <summary>
/// The registers that a target lets the allocator use, numbered from 0: first those that a call destroys, then those that
/// it keeps.
/// </summary>
internal readonly record struct RegisterFile(int CallerSaved, int CalleeSaved);
