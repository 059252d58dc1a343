using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Alan.CodeAnalysis.Emit;
using Alan.CodeAnalysis.Low;
using Alan.CodeAnalysis.Low.TextForm;
using Alan.CodeAnalysis.Optimization;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Text;
using static Alan.CodeAnalysis.Text.JsonArrays;

namespace Alan.CodeAnalysis.Services;

/// <summary>What each pass and each step did to each routine, for the explorer's page.</summary>
/// <param name="original">The program before any of them, whose routines are the page's.</param>
internal sealed partial class History(QuadProgram original)
{
    /// <summary>Each routine's function as the latest step left it.</summary>
    private Dictionary<RoutineSymbol, List<ListingLine>> _functions = [];

    /// <summary>For each that changed something, its name and each routine's difference; null for one that it left alone.</summary>
    public JsonArray Changes { get; } = [];

    public Optimizer Watching(Optimizer optimizer) => optimizer with { AfterPass = Add };

    /// <summary>Brings a program down to the low form for this machine, and takes note of all that happens on the way.</summary>
    public void FollowSteps(BackendInput input)
    {
        var optimizer = input.Options.Optimizer is { } quiet ? Watching(quiet) : null;
        var options = input.Options with { Optimizer = optimizer, AfterStep = (step, module, _) => Add(step, module) };
        (input with { Options = options }).LowerAsChosen();
    }

    // Checks and promises are not in every notation, so they are named beside their lines.
    private static ListingLine Annotated(QuadLine line)
    {
        var note = line.Quad switch
        {
            { NeverWraps: true } => "   (never wraps)",
            { IsChecked: false } and ({ IsDivision: true } or { Opcode: Opcode.Element }) => "   (no check)",
            _ => "",
        };
        return new(line.Text + note, line.SourceLine);
    }

    /// <summary>Removing one quad renumbers all that follow, which is no change worth showing.</summary>
    [GeneratedRegex(@"^\d+(?=:)|(?<=\$|\bT_|\bt|\bL)\d+\b|(?<=^\d+: (jump|[<>=!]+), .*, )\d+$")]
    private static partial Regex Numbering();

    private void Add(PassResult pass)
    {
        if (!pass.Changed)
            return;

        var before = pass.Before.List().ToLookup(line => line.Routine.Symbol);
        var after = pass.After.List().ToLookup(line => line.Routine.Symbol);
        JsonArray? DifferenceIn(RoutineSymbol routine)
        {
            if (before[routine].FirstOrDefault().Routine == after[routine].FirstOrDefault().Routine)
                return null;
            static string WithoutNumbers(string text) => Numbering().Replace(text, "#");
            return LineDifference.Of([.. before[routine].Select(Annotated)], [.. after[routine].Select(Annotated)], WithoutNumbers);
        }

        Add($"{pass.Pass.Name}, round {pass.Round}", DifferenceIn);
    }

    // A routine's copies are shown after it.
    private void Add(string step, Module module)
    {
        var printer = new LowPrinter(module);
        var before = _functions;
        _functions = module.Functions.Where(function => function.Origin is not null)
            .GroupBy(function => function.Origin!.Routine.Symbol)
            .ToDictionary(copies => copies.Key, copies => copies.SelectMany(printer.Lines).ToList());

        JsonArray? DifferenceIn(RoutineSymbol routine)
        {
            var old = before.GetValueOrDefault(routine, []);
            var now = _functions.GetValueOrDefault(routine, []);
            return old.SequenceEqual(now) ? null : LineDifference.Of(old, now, text => text);
        }

        Add($"low form, {step}", DifferenceIn);
    }

    private void Add(string name, Func<RoutineSymbol, JsonArray?> differenceIn)
    {
        var differences = ArrayOf(original.Routines, routine => differenceIn(routine.Symbol));
        Changes.Add((JsonNode)new JsonObject { ["name"] = name, ["diffs"] = differences });
    }
}
