using System.Collections.Immutable;
using System.Text.Json.Nodes;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Emit;
using Alan.CodeAnalysis.Low;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;
using static Alan.CodeAnalysis.Text.JsonArrays;

namespace Alan.CodeAnalysis.Services;

/// <summary>Describes the stages of one compilation for the viewer, doing only the work that each needs.</summary>
internal sealed class Stages(Compilation compilation, CancellationToken cancellationToken)
{
    private static readonly (string Name, bool NeedsQuads, Func<Stages, JsonObject> Describe)[] BeforeTargets =
    [
        ("Tokens", false, stages => Lines(SyntaxOutline.TokenLines(stages.Tree))),
        ("Syntax", false, stages => Lines(SyntaxOutline.Lines(stages.Tree))),
        ("Symbols", true, stages => stages.Symbols()),
        ("Bound", true, stages => stages.Bound()),
        ("Quads", true, stages => Lines(stages.Shown.List().Select(line => new ListingLine(line.Text, line.SourceLine)))),
        ("Graph", true, stages => stages.Graphs()),
        ("Passes", true, stages => stages.Passes()),
    ];

    private QuadProgram? _lowered;
    private QuadProgram? _optimized;
    private History? _history;

    private SyntaxTree Tree => compilation.SyntaxTree;

    private CompilationOptions Options => compilation.Options;

    private QuadProgram Lowered => _lowered ??= compilation.Lower(cancellationToken);

    private QuadProgram Optimized => _optimized ??= (Options.Optimizer with { AfterPass = null }).Run(Lowered, cancellationToken);

    private QuadProgram Shown => Options.Optimize ? Optimized : Lowered;

    public static ImmutableArray<string> NamesOf(Language language) =>
        [.. BeforeTargets.Select(stage => stage.Name), .. CodeTarget.Of(language).Select(target => target.Backend.Title)];

    public static JsonArray Listing(IEnumerable<ListingLine> lines) => ArrayOf(lines, line => new JsonArray(line.Text, line.SourceLine));

    /// <exception cref="InvalidOperationException">The program has errors.</exception>
    /// <summary>Runs the optimizer under watch, so that one run serves all stages. It throws if the program has errors.</summary>
    public History RecordPasses()
    {
        if (_history is null)
        {
            _history = new(Lowered);
            _optimized = _history.Watching(Options.Optimizer).Run(Lowered, cancellationToken);
        }

        return _history;
    }

    public JsonObject Describe(string name)
    {
        var stage = Array.Find(BeforeTargets, stage => stage.Name == name);
        var isTarget = stage.Describe is null;
        if ((isTarget || stage.NeedsQuads) && compilation.HasErrors(cancellationToken))
            return Note("The program has errors, so it does not get this far.");
        return isTarget ? Code(CodeTarget.Of(compilation.Language).First(target => target.Backend.Title == name)) : stage.Describe!(this);
    }

    private static JsonObject Lines(IEnumerable<ListingLine> lines) => new() { ["kind"] = "listing", ["lines"] = Listing(lines) };

    private static JsonObject Note(string text) => new() { ["kind"] = "note", ["text"] = text };

    private JsonObject Symbols() => Lines(compilation.ListSymbols(cancellationToken));

    private JsonObject Bound() => Lines(BoundOutline.Lines(compilation.GetBoundProgram(cancellationToken)));

    private JsonObject Code(CodeTarget target) =>
        compilation.WhyNoCode(cancellationToken) is { } reason ? Note(reason) : Lines(target.Backend.List(InputForBackend()));

    private JsonObject Graphs() => new()
    {
        ["kind"] = "graphs",
        ["routines"] = Routines(),
        ["graphs"] = ArrayOf([Lowered, Optimized], program => GraphDrawing.Draw(program, Lowered, cancellationToken)),
    };

    private JsonObject Passes()
    {
        var history = RecordPasses();
        if (compilation.WhyNoCode(cancellationToken) is null)
            history.FollowSteps(InputForBackend());
        return new() { ["kind"] = "passes", ["routines"] = Routines(), ["passes"] = history.Changes };
    }

    private JsonArray Routines() => ArrayOf(Lowered.Routines, routine => new JsonObject
    {
        ["name"] = routine.Symbol.Name,
        ["line"] = routine.Line,
        ["endLine"] = routine.EndLine,
    });

    private BackendInput InputForBackend()
    {
        var quiet = Options.Optimize ? Options.Optimizer with { AfterPass = null } : null;
        return new(Shown, Tree.Text, new(quiet, DebugLevel.None, cancellationToken)) { Cpu = Options.Cpu, Choice = Options.Choice };
    }
}
