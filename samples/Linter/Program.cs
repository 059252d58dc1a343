using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;
using Linter;

if (args is not ["text" or "json" or "sarif" or "fix", var path] || !File.Exists(path))
{
    Console.Error.WriteLine("Usage: Linter text|json|sarif|fix FILE");
    return 2;
}

var text = SourceText.From(File.ReadAllBytes(path), path);
var tree = Language.Detect(text).ParseText(text);
var findings = Lint(tree);
Console.Write(args[0] switch
{
    "text" => string.Concat(findings.Select(finding => DiagnosticRenderer.Render(finding))),
    "json" => DiagnosticReports.ToJson(findings),
    "sarif" => DiagnosticReports.ToSarif(findings),
    "fix" => Mend(tree).Text.ToString(),
    _ => throw new InvalidOperationException($"There is no command {args[0]}."),
});
return findings.Any(finding => finding.Severity == Severity.Error) ? 1 : 0;

// The rules stand on the meaning of the program, so they wait until it compiles.
static List<Diagnostic> Lint(SyntaxTree tree)
{
    var compilation = Compilation.Create(tree);
    if (compilation.HasErrors())
        return [.. compilation.GetDiagnostics()];

    var rules = new Rules(compilation.GetSemanticModel());
    rules.VisitProgram(compilation.GetBoundProgram());
    return [.. compilation.GetDiagnostics().Concat(rules.Findings).OrderBy(finding => finding.Location.Span.Start)];
}

// One fix at a time, since each may move, remove or reveal others. The compiler's own fixes are only guesses.
static SyntaxTree Mend(SyntaxTree tree)
{
    while (Lint(tree).Find(finding => finding is { Descriptor: not null, Fix: not null }) is { Fix: { } fix })
        tree = tree.WithChanges([fix.Change]);
    return tree;
}
