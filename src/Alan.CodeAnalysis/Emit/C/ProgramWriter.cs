using Alan.CodeAnalysis.Low;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Emit.C;

/// <summary>Prints a module as C, with what <c>Runtime/single-file.h</c> asks of a program.</summary>
internal sealed class ProgramWriter
{
    /// <summary>The runtime keeps room for many smaller frames.</summary>
    private const int LargeFrame = 16 << 10;

    private readonly BackendInput _input;
    private readonly List<ListingLine> _lines = [];
    private readonly long[] _frameBytes;

    public ProgramWriter(Module module, BackendInput input)
    {
        _input = input;
        Module = module;
        FunctionNames = module.Functions.ConvertAll(function => Names.New(function.Name.Split('.')[1]));
        string NameOf(Global global) => global.IsImported ? global.Name : Names.New(global.Name.Split('.')[1]);
        Globals = module.Globals.ConvertAll(global => Memory.Of(NameOf(global), global));
        Recursions = module.Functions.FindAll(function => function.Hints.HasFlag(FunctionHints.Recursive));

        long SlotBytesOf(Function function) => function.Slots.Sum(slot => module.Slots[slot.Index].Storage.SizeOn(module.Machine));
        _frameBytes = [.. module.Functions.Select(function => SlotBytesOf(function) + (long)sizeof(long) * function.RegisterCount)];
    }

    public Module Module { get; }

    public Names Names { get; } = new();

    public List<string> FunctionNames { get; }

    public List<Memory> Globals { get; }

    /// <summary>The functions that count their calls, in the order of their table.</summary>
    public List<Function> Recursions { get; }

    public List<ListingLine> Write()
    {
        WriteTables();
        foreach (var (global, memory) in Module.Globals.Zip(Globals).Where(pair => !pair.First.IsImported))
            Add($"static {memory.Declaration};");

        var functions = Module.Functions.Select((function, index) => new FunctionWriter(this, function, FunctionNames[index])).ToList();
        foreach (var (index, function) in functions.Index())
            Add($"{(_frameBytes[index] > LargeFrame ? "OWN_FRAME " : "")}{function.Heading};");
        foreach (var function in functions)
        {
            _input.CancellationToken.ThrowIfCancellationRequested();
            Add("");
            function.Write();
        }

        Add("");
        Add("void alan_main(void)");
        Add("{");
        if (StackCheckBefore(Module.MainIndex) is { } check)
            Add($"    {check}");
        Add($"    {FunctionNames[Module.MainIndex]}();");
        Add("}");
        return _lines;
    }

    /// <summary>With debug information, each line of a function says which of the source it stands for.</summary>
    public void Add(string text, int sourceLine = 0)
    {
        if (sourceLine > 0 && _input.Options.Debug == DebugLevel.Full)
            _lines.Add(new($"#line {CText.Number(sourceLine)} {CText.Quote(Module.SourcePath)}", sourceLine));
        _lines.Add(new(text, sourceLine));
    }

    public string CommentOn(int line)
    {
        var span = line <= _input.Source.LineCount ? _input.Source.GetLineSpan(line - 1) : default;
        var words = _input.Source.ToString().AsSpan(span.Start, span.Length).Trim();
        return CText.Comment($"{CText.Number(line)}: {words[..Math.Min(words.Length, CText.LongestComment)]}");
    }

    /// <summary>The statement that must precede a call of a function; null if its frame is small.</summary>
    public string? StackCheckBefore(int callee)
    {
        var (line, rank) = Module.Functions[callee].Blame;
        var bytes = _frameBytes[callee];
        return bytes > LargeFrame ? $"alan_need_stack({CText.Number(bytes)}, {CText.Number(line)}, {CText.Number(rank)});" : null;
    }

    private void WriteTables()
    {
        Add("const char *const alan_messages[] = {");
        foreach (var message in Module.Messages)
            Add($"    {CText.Quote(message)},");
        Add("};");

        static string RowOf(OverflowBlame blame) => $"{{{CText.Number(blame.Line)}, {CText.Number(blame.Rank)}, 0}}, ";
        var rows = string.Concat(Recursions.Select(function => RowOf(function.Blame)));
        Add($"struct recursion alan_recursions[] = {{{rows}{{0, NOT_RECURSIVE, 0}}}};");
        Add("");
    }
}
