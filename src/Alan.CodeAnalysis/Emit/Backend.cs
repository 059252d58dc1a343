using System.Collections.Immutable;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Emit;

/// <summary>Writes one kind of code. To add a target, derive from this and add a line to <c>CodeTarget.All</c>.</summary>
/// <param name="name">What <c>alanc emit</c> calls it.</param>
/// <param name="title">What a page calls it.</param>
internal abstract class Backend(string name, string title)
{
    public string Name => name;

    public string Title => title;

    /// <summary>The command that runs the code, once the name of its file is added; empty if there is none.</summary>
    public virtual ImmutableArray<string> Simulator => [];

    /// <exception cref="NotSupportedException">A pass from outside the library made a quad for which it has no code.</exception>
    public abstract string Write(BackendInput input);

    /// <summary>The code for a person to read, with the source line of each of its lines where that is known.</summary>
    public virtual IEnumerable<ListingLine> List(BackendInput input) =>
        Write(input).TrimEnd().Split('\n').Select(line => new ListingLine(line, 0));

    /// <summary>What the program printed, given all that the simulator did.</summary>
    public virtual string ProgramOutput(string printed) => printed;
}
