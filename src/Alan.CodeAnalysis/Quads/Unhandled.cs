using System.Diagnostics;

namespace Alan.CodeAnalysis.Quads;

/// <summary>What the last arm of a switch over an enum throws, so that a new member is never taken for an old one.</summary>
internal static class Unhandled
{
    public static UnreachableException Member(Enum member) => new($"{member.GetType().Name}.{member} is not handled here.");
}
