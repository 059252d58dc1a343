namespace Alan.CodeAnalysis.Execution;

/// <summary>Takes a call's arguments from the interpreter, runs a routine of the host, and gives the interpreter its result.</summary>
internal delegate void HostBody(Interpreter caller);
