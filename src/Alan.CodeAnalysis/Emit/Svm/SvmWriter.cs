using System.Diagnostics;
using System.Globalization;
using System.Text;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Emit.Svm;

/// <summary>
/// Bytecode for the SVM, with the course's frames. Below its access link at AL, a frame has the parameters,
/// the return address, a cell for each declaration, and then the temporaries.
/// </summary>
internal sealed class SvmWriter(QuadProgram program, CancellationToken cancellationToken)
{
    private const string Machine = "The SVM";

    private readonly StringBuilder _code = new();
    private readonly Dictionary<Variable, int> _offsets = [];
    private Routine _routine = program.Main;
    private int _firstLabel;

    public static string Write(QuadProgram program, CancellationToken cancellationToken)
    {
        WordMachine.RequireSupport(program, Machine, Builtin.WriteResult);
        RequireOneResult(program);

        // The main routine comes first, since code runs from address 0; so does each other before those inside it.
        var writer = new SvmWriter(program, cancellationToken);
        var children = program.Routines.ToLookup(routine => routine.Symbol.ContainingRoutine);
        foreach (var routine in program.Routines.Reverse())
            writer.Write(routine, children[routine.Symbol]);
        return writer._code.ToString();
    }

    // The machine prints only by halting, and halts only by printing. So every path must end by printing, and none print before.
    private static void RequireOneResult(QuadProgram program)
    {
        var main = program.Main;
        var silent = new HashSet<int> { 0 };
        var pending = new Stack<int>(silent);
        while (pending.TryPop(out var block))
        {
            var quads = main.Blocks[block].Quads;
            if (quads.Any(Prints))
                continue;
            if (quads[^1].Opcode == Opcode.Return)
                throw WordMachine.Refusal(Machine, quads[^1]);
            foreach (var successor in main.Graph.Successors(block).ToArray().Where(silent.Add))
                pending.Push(successor);
        }

        foreach (var routine in program.Routines)
        {
            foreach (var (quad, next) in routine.Quads.Zip(routine.Quads.Skip(1)).Where(pair => Prints(pair.First)))
            {
                var following = next.Opcode == Opcode.Jump ? routine.Blocks[next.Target].Quads[0] : next;
                if (routine != main || following.Opcode != Opcode.Return)
                    throw WordMachine.Refusal(Machine, quad);
            }
        }
    }

    private static bool Prints(Quad quad) => quad.Callee is { IsLibrary: true };

    // From A0 and T2 to A0. An operation pushes its result. Truth values are 1 and 0.
    private static string[] CodeFor(Quad quad) => quad.Opcode switch
    {
        Opcode.Add => ["add A0 T2", "popr A0"],
        Opcode.Subtract => ["sub A0 T2", "popr A0"],
        Opcode.Multiply or Opcode.And => ["mul A0 T2", "popr A0"],
        Opcode.Divide => ["div A0 T2", "popr A0"],
        Opcode.Remainder => ["div A0 T2", "popr T1", "mul T1 T2", "popr T1", "sub A0 T1", "popr A0"],
        Opcode.Or => ["mul A0 T2", "popr T1", "add A0 T2", "popr A0", "sub A0 T1", "popr A0"],
        _ => throw WordMachine.Refusal(Machine, quad),
    };

    private static string MnemonicOf(Relation relation) => relation switch
    {
        Relation.Equal => "beq",
        Relation.Less => "bl",
        Relation.LessOrEqual => "bleq",
        Relation.Greater => "bg",
        Relation.GreaterOrEqual => "bgeq",
        _ => throw new UnreachableException($"The SVM has no branch for {relation}."),
    };

    private void Emit(params string[] lines)
    {
        foreach (var line in lines)
            _code.Append(line).Append('\n');
    }

    private string LabelOf(RoutineSymbol routine) => $"function{program.IndexOf(routine)}";

    private string LabelOf(int block) => $"label{_firstLabel + block}";

    private void Write(Routine routine, IEnumerable<Routine> children)
    {
        _routine = routine;
        var offset = 0;
        foreach (var parameter in routine.Parameters)
            _offsets[parameter] = ++offset;
        Emit(routine == program.Main ? ["pushr FP", "pushr AL"] : [$"{LabelOf(routine.Symbol)}:", "pushr RA"]);
        var below = offset += routine == program.Main ? 0 : 1;

        var declarations = routine.Locals.Select(local => (Symbol: (Symbol)local.Symbol!, Variable: (Variable?)local))
            .Concat(children.Select(child => ((Symbol)child.Symbol, (Variable?)null)));
        foreach (var (symbol, variable) in declarations.OrderBy(declaration => declaration.Item1.Location!.Value.Span.Start))
        {
            offset++;
            Emit(variable is null ? $"push {LabelOf((RoutineSymbol)symbol)}" : "push 0");
            if (variable is not null)
                _offsets[variable] = offset;
        }

        var declared = offset;
        foreach (var temporary in routine.MentionedVariables().Where(variable => variable.IsTemporary))
            _offsets[temporary] = ++offset;
        if (offset > declared)
            Emit($"subi SP {offset - declared}");

        for (var block = 0; block < routine.Blocks.Length; block++)
        {
            if (block > 0)
                Emit($"{LabelOf(block)}:");
            foreach (var quad in routine.Graph.IsReachable(block) ? routine.Blocks[block].Quads : [])
                Write(quad, next: block + 1, cells: offset - below);
        }

        _firstLabel += routine.Blocks.Length;
    }

    private void Write(Quad quad, int next, int cells)
    {
        cancellationToken.ThrowIfCancellationRequested();
        switch (quad.Opcode)
        {
            // The only library routine prints the program's result, which is what halting does.
            case Opcode.Call when quad.Callee!.IsLibrary:
                Load("A0", quad.Left);
                Emit("halt");
                break;
            case Opcode.Call:
                Call(quad, quad.Callee);
                break;
            case Opcode.Jump:
                JumpUnlessNext(quad.Target, next);
                break;
            case Opcode.Branch:
                var (relation, target, otherwise) = quad.Relation == Relation.NotEqual
                    ? (Relation.Equal, quad.Otherwise, quad.Target)
                    : (quad.Relation, quad.Target, quad.Otherwise);
                Load("A0", quad.Left);
                Load("T2", quad.Right);
                Emit($"{MnemonicOf(relation)} A0 T2 {LabelOf(target)}");
                JumpUnlessNext(otherwise, next);
                break;
            case Opcode.Return:
                if (quad.Operands is [var result])
                    Load("A0", result);
                Emit(_routine == program.Main
                    ? []
                    : [$"addi SP {cells}", "popr RA", $"addi SP {_routine.Parameters.Length + 1}", "popr FP", "move FP AL",
                        "subi AL 1", "rsub RA"]);
                break;
            case Opcode.Copy:
                Load("A0", quad.Left);
                break;
            case Opcode.Not:
                Load("A0", Constant.Of(1));
                Load("T2", quad.Left);
                Emit("sub A0 T2", "popr A0");
                break;
            case Opcode.Fail when quad.Error == RuntimeError.DivisionByZero:
                Emit("divi A0 0");
                break;
            default:
                var code = CodeFor(quad);
                Load("A0", quad.Left);
                Load("T2", quad.Right);
                Emit(code);
                break;
        }

        if (quad.Result is not null)
            Emit($"load A0 {CellOf(quad.Result)}");
    }

    // FP changes only after the arguments have been read, since they are found through AL.
    private void Call(Quad quad, RoutineSymbol callee)
    {
        Emit("pushr FP");
        Emit($"pushr {Reach(callee.ContainingRoutine!)}");
        foreach (var argument in quad.Operands)
        {
            Load("A0", argument);
            Emit("pushr A0");
        }

        Emit("move SP FP", $"addi FP {quad.Operands.Length + 2}", "move FP AL", "subi AL 1", $"jsub {LabelOf(callee)}");
    }

    private void JumpUnlessNext(int block, int next) => Emit(block == next ? [] : [$"b {LabelOf(block)}"]);

    // On this machine `store` reads memory, and `load` writes it.
    private void Load(string register, Operand operand) =>
        Emit(operand is Constant constant
            ? $"storei {register} {constant.Integer.ToString(CultureInfo.InvariantCulture)}"
            : $"store {register} {CellOf((Variable)operand)}");

    private string CellOf(Variable variable) => $"-{_offsets[variable]}({Reach(variable.Owner!)})";

    // The register that holds the AL of an enclosing routine, after following access links if it must.
    private string Reach(RoutineSymbol owner)
    {
        var distance = _routine.Symbol.Depth - owner.Depth;
        Emit(distance == 0 ? [] : ["move AL T1", .. Enumerable.Repeat("store T1 0(T1)", distance)]);
        return distance == 0 ? "AL" : "T1";
    }
}
