namespace Alan.Fuzzing.Rulings;

/// <summary>
/// Decides whether a program is fair: whether every correct compiler must accept it and print the same. Each program
/// that another compiler is judged by passes here, whether it was generated or shrunk.
/// </summary>
internal static class Referee
{
    /// <summary>What the program leans on that its course does not define; null if nothing.</summary>
    public static string? FindRuling(TestProgram program)
    {
        var compilation = program.Compile(new() { Strict = true });
        if (compilation.HasErrors())
            return "it is refused, at least under --strict";

        var course = Course.Of(program.Language);
        try
        {
            SourceRulings.Check(compilation, course);
            new Rehearsal(compilation.GetBoundProgram(), course, program.Input).Run();
            return null;
        }
        catch (RulingException ruling)
        {
            return ruling.Message;
        }
    }
}
