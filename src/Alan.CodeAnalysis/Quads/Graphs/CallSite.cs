namespace Alan.CodeAnalysis.Quads;

/// <summary>One call of a routine of the program by another.</summary>
internal readonly record struct CallSite(int Caller, int Callee, bool HasHandler);
