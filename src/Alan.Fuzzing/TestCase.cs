using System.Text;

namespace Alan.Fuzzing;

/// <summary>A source file, with what must come of it.</summary>
/// <param name="FileName">The name under which a compiler is given it.</param>
/// <param name="Source">Its bytes.</param>
/// <param name="Input">What the program reads, a character for each byte.</param>
/// <param name="Expected">Its status is 0, <see cref="Outcome.RuntimeError"/> or <see cref="Outcome.Refused"/>.</param>
internal sealed record TestCase(string FileName, byte[] Source, string Input, Outcome Expected)
{
    /// <summary>Further flags, which only <c>alanc</c> is given.</summary>
    public IReadOnlyList<string> Flags { get; init; } = [];

    public bool MustBeRefused => Expected.Status == Outcome.Refused;

    public static TestCase Of(TestProgram program, Outcome expected) =>
        new(program.FileName, Encoding.UTF8.GetBytes(program.Source), program.Input, expected);
}
