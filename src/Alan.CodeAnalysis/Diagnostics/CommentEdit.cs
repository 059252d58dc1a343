namespace Alan.CodeAnalysis.Diagnostics;

/// <summary>What a fix means to do to a comment.</summary>
internal enum CommentEdit
{
    /// <summary>Nothing: the fix is about code.</summary>
    None,

    /// <summary>It respells a comment whose two ends are both written.</summary>
    RespellsBothEnds,

    /// <summary>It respells a marker, and takes the rest of the line for the comment.</summary>
    RespellsMarker,

    /// <summary>It closes an open comment at the end of its first line.</summary>
    Closes,
}
