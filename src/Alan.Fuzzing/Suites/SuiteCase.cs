namespace Alan.Fuzzing.Suites;

/// <summary>A case of a suite.</summary>
/// <param name="Path">Its source, below the folder that the user named.</param>
/// <param name="Test">What it holds.</param>
internal sealed record SuiteCase(string Path, TestCase Test)
{
    /// <summary>Those that change which programs are right, and so make a case that only <c>alanc</c> can pass.</summary>
    private static readonly string[] RuleFlags = ["--strict", "--no-init-check", "--warnings-as-errors"];

    public bool HasSyntaxError { get; init; }

    public bool SkipsNative { get; init; }

    public string Group => System.IO.Path.GetDirectoryName(Path) is { Length: > 0 } folder ? folder : ".";

    /// <summary>Why a compiler is not given it; null if it is.</summary>
    public string? WhyLeftOut(CompilerUnderTest compiler)
    {
        if (compiler.Stage == Stage.Parse && Test.MustBeRefused && !HasSyntaxError)
            return "a parser cannot see the mistake";
        if (compiler.Stage == Stage.Run && SkipsNative)
            return "the .skip file says so";
        var ruleFlag = Test.Flags.Intersect(RuleFlags).FirstOrDefault();
        return ruleFlag is null || compiler.IsAlanc ? null : $"it needs alanc's {ruleFlag}";
    }
}
