namespace Alan.CodeAnalysis.Syntax;

/// <summary>What a kind of node is to the code that serves all languages. Each grammar gives the roles of its own kinds.</summary>
internal enum NodeRole
{
    /// <summary>Shared code has no need to tell it from others.</summary>
    None,

    /// <summary>A statement whose first child is the call that it makes.</summary>
    CallWrapper,

    /// <summary>The brackets and arguments of a call, where they are not the call's own children.</summary>
    ArgumentList,

    /// <summary>Brackets around an expression.</summary>
    Grouping,

    /// <summary>An array with its index.</summary>
    Indexing,

    /// <summary>An operator and its operand.</summary>
    Prefix,

    /// <summary>An operator between two operands.</summary>
    Infix,
}
