using Alan.CodeAnalysis.Diagnostics;
using static Alan.CodeAnalysis.Diagnostics.Message;

namespace Alan.CodeAnalysis.Languages.Alan;

/// <summary>The diagnostics that only Alan has.</summary>
internal static class AlanMessages
{
    public static Message ArrayByValue() => Error(420, "an array can be passed only by reference");
}
