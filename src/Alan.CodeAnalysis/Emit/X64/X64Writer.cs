using System.Diagnostics;
using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Emit.Native;
using Alan.CodeAnalysis.Low;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Emit.X64;

/// <summary>Makes a module's machine code, and its assembly from the same instructions.</summary>
internal sealed class X64Writer
{
    private const int FunctionAlignment = 16;

    /// <summary>Machine instructions for each of the low form's, so that the list for a long function need not grow.</summary>
    private const int UsualExpansion = 3;

    private readonly BackendInput _input;
    private readonly Module _module;
    private readonly ProgramSymbols _symbols;

    // There is no debug information, so nothing need be kept for it.
    public X64Writer(BackendInput input)
        : this(input, (input with { Options = input.Options with { Debug = DebugLevel.None } }).Lower(Traits))
    {
    }

    public X64Writer(BackendInput input, Module module, string prefix = "")
    {
        _input = input;
        _module = module;
        _symbols = new(module, prefix);
    }

    public static MachineTraits Traits { get; } = new()
    {
        PointerSize = 8,
        DivisionTraps = true,
        HasGuardPage = true,
        MaximumCaptures = 4,
        HasOptimizer = false,
        HasSelect = true,
        WritesChecks = true,
    };

    /// <summary>The bytes of an executable.</summary>
    public static byte[] Build(BackendInput input, Platform platform, Stream? assembly)
    {
        var writer = new X64Writer(input);
        var start = Stopwatch.GetTimestamp();
        var program = writer.Write(platform, assembly);
        var written = Stopwatch.GetTimestamp();
        var executable = platform.Link(program);
        input.Log?.Invoke($"direct: generate code: {Stopwatch.GetElapsedTime(start, written).TotalMilliseconds:F2} ms");
        input.Log?.Invoke($"direct: link: {Stopwatch.GetElapsedTime(written).TotalMilliseconds:F2} ms");
        return executable;
    }

    /// <param name="platform">The system.</param>
    /// <param name="assembly">Where the assembly goes; null if it is not wanted.</param>
    public ObjectFile Write(Platform platform, Stream? assembly)
    {
        var text = new ByteBuffer();
        var printer = assembly is null ? null : new AssemblyPrinter(_symbols, _input.Source, text);
        printer?.PrintDirective(platform.DirectiveFor(SectionKind.Code));
        var entryPoint = WriteEntryPoint(printer);
        text.MoveTo(assembly ?? Stream.Null);

        var (functions, sites) = WriteFunctions(assembly);
        var data = ProgramData.Of(_module, _symbols, functions).Concat(TraceData.Of(_module, sites)).ToList();
        printer?.PrintData(platform, data);
        text.MoveTo(assembly ?? Stream.Null);
        var code = functions.Select((section, index) => (_symbols.OfFunction(index), section));
        return ObjectFileOf([(ProgramSymbols.EntryPoint, entryPoint), .. code, .. data]);
    }

    /// <summary>The assembly of one function.</summary>
    public string Print(int function)
    {
        var text = new ByteBuffer();
        var code = new List<MachineInstruction>();
        Select(_module.Functions[function], code);
        var printer = new AssemblyPrinter(_symbols, _input.Source, text);
        printer.PrintFunction(_symbols.OfFunction(function), FunctionAlignment, CollectionsMarshal.AsSpan(code));
        return text.ToString();
    }

    /// <summary>The assembly of the program's variables and strings.</summary>
    public string PrintGlobals(Platform platform)
    {
        var text = new ByteBuffer();
        new AssemblyPrinter(_symbols, _input.Source, text).PrintData(platform, ProgramData.GlobalsOf(_module, _symbols));
        return text.ToString();
    }

    /// <summary>Only the instructions, each with its source line.</summary>
    public List<ListingLine> List()
    {
        var lines = new List<ListingLine>();
        var text = new ByteBuffer();
        void TakeLines(int sourceLine)
        {
            var printed = text.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries);
            lines.AddRange(printed.Select(line => new ListingLine(line, sourceLine)));
            text.Clear();
        }

        var printer = new AssemblyPrinter(_symbols, _input.Source, text) { AfterInstruction = TakeLines };
        var code = new List<MachineInstruction>();
        foreach (var (index, function) in _module.Functions.Index())
        {
            Select(function, code);
            printer.PrintFunction(_symbols.OfFunction(index), alignment: 1, CollectionsMarshal.AsSpan(code));
        }

        return lines;
    }

    // The runtime's call and this one's push keep the stack aligned.
    private Section WriteEntryPoint(AssemblyPrinter? printer)
    {
        MachineInstruction[] code =
        [
            new(Mnemonic.Push, Width.Long, Register.Rbp),
            new(Mnemonic.Mov, Width.Long, Register.Rbp, Register.Rsp),
            new(Mnemonic.Call, Width.Implied, Operand.Function(_symbols.OfFunction(_module.MainIndex))),
            new(Mnemonic.Pop, Width.Long, Register.Rbp),
            new(Mnemonic.Ret, Width.Implied),
        ];
        printer?.PrintFunction(ProgramSymbols.EntryPoint, FunctionAlignment, code);
        return new Assembler().Assemble(code, labelCount: 0, FunctionAlignment);
    }

    private (Section[] Code, IEnumerable<Site> Sites) WriteFunctions(Stream? assembly)
    {
        var sections = new Section[_module.Functions.Count];
        var sites = new Site[sections.Length][];
        var costs = _module.Functions.ConvertAll(function => function.CountInstructions());
        Action<int> CreateWorker(ByteBuffer text)
        {
            var code = new List<MachineInstruction>();
            var assembler = new Assembler();
            var printer = assembly is null ? null : new AssemblyPrinter(_symbols, _input.Source, text);
            return index =>
            {
                var function = _module.Functions[index];
                var symbol = _symbols.OfFunction(index);
                var mentions = Select(function, code);
                sections[index] = assembler.Assemble(CollectionsMarshal.AsSpan(code), function.LabelCount, FunctionAlignment);
                sites[index] = [.. assembler.Returns.Select(call => new Site(symbol, call.Offset, mentions[call.Mention - 1]))];
                printer?.PrintFunction(symbol, sections[index].Alignment, CollectionsMarshal.AsSpan(code));
            };
        }

        Workers.Run(costs, assembly, CreateWorker, _input.CancellationToken);
        return (sections, sites.SelectMany(ofFunction => ofFunction));
    }

    private List<Mention> Select(Function function, List<MachineInstruction> code)
    {
        _input.CancellationToken.ThrowIfCancellationRequested();
        code.Clear();
        code.EnsureCapacity(UsualExpansion * function.CountInstructions());
        var mentions = Selector.Select(_module, function, _symbols, _input.Options.Optimize, code);
        Peephole.Run(code, function.LabelCount);
        return mentions;
    }

    private ObjectFile ObjectFileOf(List<(int Symbol, Section Section)> definitions)
    {
        Symbol[] symbols = [.. _symbols.Names.Select(name => new Symbol(name))];
        foreach (var (symbol, section) in definitions)
            symbols[symbol] = Symbol.OfWhole(_symbols.Names[symbol], section, ProgramSymbols.IsExported(symbol));

        // Only debuggers and profilers read these names, so they may be the source's, and need not differ.
        foreach (var (index, function) in _module.Functions.Index())
        {
            ref var symbol = ref symbols[_symbols.OfFunction(index)];
            symbol = symbol with { Name = function.Origin?.Routine.Symbol.Name ?? symbol.Name };
        }

        return new(definitions.ConvertAll(definition => definition.Section), symbols);
    }
}
