namespace Alan.Tests.Planted;

/// <summary>A small implementation of Alan, with one bug and any liberties switched on.</summary>
internal sealed record StudentCompiler(Bug Bug = Bug.None, Liberty Liberties = Liberty.None)
{
    private const int StackBytes = 64 * 1024 * 1024;

    /// <summary>False for a lexical, syntax or semantic error.</summary>
    public bool Accepts(string source) => Guarded(() => Compile(source)) != null;

    /// <summary>The output, a char for each byte; null if the program is refused, crashes or passes a limit.</summary>
    public string Run(string source, string input) =>
        Guarded(() => new Evaluator(this, input ?? "").Run(Compile(source)));

    public bool Takes(Liberty liberty) => (Liberties & liberty) != 0;

    private Function Compile(string source)
    {
        var tokens = new Lexer(this, source).ReadAll();
        var main = new Parser(this, tokens).ParseProgram();
        new Checker(this).CheckProgram(main);
        return main;
    }

    private static T Guarded<T>(Func<T> work)
        where T : class
    {
        T result = null;
        var thread = new Thread(() => result = Attempt(work), StackBytes);
        thread.Start();
        thread.Join();
        return result;
    }

    private static T Attempt<T>(Func<T> work)
        where T : class
    {
        try
        {
            return work();
        }
        catch (Exception)
        {
            // A bug can break any invariant. Whatever that throws stands for a segmentation fault.
            return null;
        }
    }
}
