namespace Alan.CodeAnalysis.Low.Steps;

/// <summary>
/// Without a guard page, recursive functions check the stack, each for its own frame and all that its helpers need. So an
/// overflow is found in the function that causes it, and other calls pay nothing.
/// </summary>
internal static class StackChecks
{
    public static void Run(Module module)
    {
        foreach (var function in module.Functions.Where(function => function.Hints.HasFlag(FunctionHints.Recursive)))
            function.Blocks[0].Code.Insert(0, new(Op.CheckStack) { Line = function.Blame.Line });
    }
}
