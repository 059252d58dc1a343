namespace Alan.CodeAnalysis.Quads;

/// <summary>What a row of a numbered listing stands for.</summary>
internal enum RowKind
{
    Begin,
    End,

    /// <summary>Stops the program, before the end of the main routine.</summary>
    Halt,

    /// <summary>The quad itself.</summary>
    Quad,

    /// <summary>The argument of a call at <see cref="Row.Argument"/>.</summary>
    Argument,

    /// <summary>Where a call's result is to go.</summary>
    ResultSlot,

    /// <summary>The copy of a returned value to the routine's result.</summary>
    ReturnedValue,

    /// <summary>A jump to <see cref="Row.Target"/>.</summary>
    Jump,
}
