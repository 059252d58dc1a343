// A till whose prices come from a script, so that a shop can change its rules with no new build.
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Diagnostics;

var catalogue = new Dictionary<int, int> { [1] = 250, [2] = 1200 };
var options = new CompilationOptions
{
    Optimize = true,
    HostRoutines =
    [
        HostRoutine.Create("listPrice", (int item) => ListPrice(item)),
        HostRoutine.Create("note", (string reason) => Console.WriteLine($"  discount: {reason}")),
    ],
};

var path = args is [var given] ? given : "rules.alan";
var compilation = Compilation.Create(Language.Alan.ParseText(File.ReadAllText(path), path), options);
foreach (var diagnostic in compilation.GetDiagnostics())
    Console.Error.Write(DiagnosticRenderer.Render(diagnostic));
if (compilation.HasErrors())
    return 1;

// A rule that never ends must not stop the till.
using var rules = compilation.Prepare().Instantiate(new RunLimits { MaxSteps = 100_000 });
Charge(DayOfWeek.Monday, items: [1, 2], quantities: [12, 1]);
Charge(DayOfWeek.Tuesday, items: [3], quantities: [1]);
Charge(DayOfWeek.Tuesday, items: [2], quantities: [2]);
Console.WriteLine($"{rules.Get<int>("orders")} orders");
return 0;

int ListPrice(int item) => catalogue.TryGetValue(item, out var cents) ? cents : throw new KeyNotFoundException($"no item {item}");

void Charge(DayOfWeek day, int[] items, int[] quantities)
{
    Console.WriteLine(day);
    var sums = new int[items.Length];
    try
    {
        rules.Set("today", (int)day);
        var total = rules.Call<int>("charge", items, quantities, sums, items.Length);
        Console.WriteLine($"  {string.Join(" + ", sums)} = {total} cents");
    }
    catch (ProgramException exception)
    {
        Console.WriteLine($"  refused: {exception.Message}");
    }
}
