using Alan.Fuzzing.Shrinking;

namespace Alan.Fuzzing;

/// <summary>A program on which a compiler fails.</summary>
internal sealed record Finding(TestProgram Program, Failure Failure)
{
    public string Kind => Failure.Kind;

    /// <summary>The finding on the smallest program on which the same check still gives the same kind.</summary>
    public Finding Shrink(Func<TestProgram, Finding?> check)
    {
        var smallest = this;
        bool StillFails(TestProgram candidate)
        {
            if (check(candidate) is not { } found || found.Kind != Kind)
                return false;
            smallest = found;
            return true;
        }

        new Shrinker(Program, StillFails).Run();
        return smallest;
    }

    public override string ToString()
    {
        var input = Program.Input.Length > 0 ? $"input: {Failure.Show(Program.Input)}\n" : "";
        return $"{Kind}\n\n{Program.Source.TrimEnd()}\n\n{input}{Failure.Difference()}";
    }
}
