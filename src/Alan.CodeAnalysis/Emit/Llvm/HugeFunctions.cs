using Alan.CodeAnalysis.Emit.X64;
using Alan.CodeAnalysis.Low;

namespace Alan.CodeAnalysis.Emit.Llvm;

/// <summary>
/// The functions that are too long for LLVM's optimiser. The direct back end makes better code of them than LLVM does without
/// that, and far sooner. So LLVM only declares them, and their assembly goes after its own.
/// </summary>
internal sealed class HugeFunctions
{
    private readonly Module _module;

    /// <summary>The functions and globals that both sides name.</summary>
    private readonly HashSet<Value> _shared = [];

    /// <param name="module">The program.</param>
    /// <param name="areSetAside">Whether the direct back end can serve. If not, there are none.</param>
    public HugeFunctions(Module module, bool areSetAside)
    {
        _module = module;
        Indices = [.. Enumerable.Range(0, module.Functions.Count).Where(index => areSetAside && module.Functions[index].IsHuge)];
        foreach (var instruction in Indices.SelectMany(index => module.Functions[index].Blocks).SelectMany(block => block.Code))
        {
            foreach (var operand in instruction.Operands)
            {
                if (operand.Kind is ValueKind.Function or ValueKind.Global)
                    _shared.Add(operand);
            }
        }
    }

    public List<int> Indices { get; }

    public bool Contains(Function function) => Indices.Count > 0 && function.IsHuge;

    /// <summary>Whether one of them names a function or a global, which LLVM must then keep as it is.</summary>
    public bool Mention(ValueKind kind, int index) => _shared.Contains(Value.AddressOf(kind, index));

    /// <summary>Their assembly.</summary>
    public string ToAssembly(BackendInput input)
    {
        if (Indices.Count == 0)
            return "";

        var writer = new X64Writer(input, _module);
        return string.Concat(Indices.Select(index => Print(writer, index)));
    }

    // LLVM may leave stray bits above an int argument, and adding 0 clears them.
    private string Print(X64Writer writer, int index)
    {
        var function = _module.Functions[index];
        foreach (var (parameter, _) in function.Parameters.Where(parameter => parameter.Register.Type == LowType.I32))
            function.Blocks[0].Code.Insert(0, new(Op.Add, parameter, Value.Int(0)) { Result = parameter });
        return $"\t.text\n{writer.Print(index)}{RoutineTable.EndOf(function.Name)}";
    }
}
