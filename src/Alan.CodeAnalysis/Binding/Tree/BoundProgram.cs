using System.Collections.Immutable;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Binding;

/// <summary>A whole program, bound. There is one even if the source has errors.</summary>
public sealed class BoundProgram
{
    internal BoundProgram(SourceText text, ImmutableArray<BoundRoutine> routines, NameTable names)
    {
        Text = text;
        Routines = routines;
        Names = names;
    }

    /// <summary>All routines, each after those nested in it.</summary>
    public ImmutableArray<BoundRoutine> Routines { get; }

    /// <summary>The routine that running the program calls.</summary>
    public BoundRoutine Main => Routines[^1];

    internal SourceText Text { get; }

    internal NameTable Names { get; }

    /// <summary>The tree in outline, a line for each node.</summary>
    public override string ToString() => string.Concat(BoundOutline.Lines(this).Select(line => line.Text + "\n"));
}
