using System.Text;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Quads;

// The second pass, which reads the quads.
internal sealed partial class QuadParser
{
    private static readonly Dictionary<string, Opcode> Opcodes = Enum.GetValues<Opcode>().ToDictionary(QuadWords.MnemonicOf);

    // A mnemonic and its flags are one token.
    private static Quad ReadOperation(TokenLine line)
    {
        var words = line.TakeName("an operation").Split(QuadWords.Dot);
        if (!Opcodes.TryGetValue(words[0], out var opcode))
            throw line.Error($"{Printable.Quote(words[0])} is not an operation");

        var quad = new Quad(opcode, null, [], line.Number) { IsImplicit = QuadWords.IsImplicitByDefault(opcode) };
        foreach (var flag in words.Skip(1))
        {
            quad = flag switch
            {
                QuadWords.Checked => quad with { IsChecked = true },
                QuadWords.NoWrap => quad with { NeverWraps = true },
                QuadWords.Unsigned => quad with { IsUnsigned = true },
                QuadWords.Implicit => quad with { IsImplicit = true },
                QuadWords.Explicit => quad with { IsImplicit = false },
                QuadWords.Statement => quad with { IsStatement = true },
                _ => throw line.Error($"{Printable.Quote(flag)} is not a flag"),
            };
        }

        return quad;
    }

    private static int ReadTarget(TokenLine line, Draft routine)
    {
        var label = line.TakeName("a label");
        return routine.Labels.TryGetValue(label, out var block) ? block : throw line.Error($"there is no label `{label}`");
    }

    private Routine Build(Draft routine)
    {
        var blocks = new List<Block>();
        foreach (var block in routine.Blocks)
        {
            if (block.Quads.Count == 0)
                throw block.Start.Error("the block has no quads");
            blocks.Add(new Block([.. block.Quads.Select(quad => ReadQuad(quad, routine))]));
        }

        return new Routine(routine.Symbol, [.. routine.Parameters], [.. routine.Locals], [.. blocks], routine.Line, routine.EndLine);
    }

    private Quad ReadQuad(QuadDraft draft, Draft routine)
    {
        var line = draft.Rest;
        var result = draft.Result is null ? null : FindVariable(draft.Result, line, routine);
        var quad = ReadArguments(ReadOperation(line), line, routine);
        var arrayName = line.TryTake(QuadWords.Named) ? Encoding.UTF8.GetString(ReadString(line).Bytes.AsSpan()) : null;
        var handler = line.TryTake(QuadWords.Catch) ? ReadTarget(line, routine) : Quad.NoBlock;
        return quad with { Result = result, ArrayName = arrayName, Handler = handler, Line = ReadOriginAndEnd(line) };
    }

    private Quad ReadArguments(Quad quad, TokenLine line, Draft routine) => quad.Opcode switch
    {
        Opcode.Jump => quad with { Target = ReadTarget(line, routine) },
        Opcode.Branch => ReadBranch(quad, line, routine),
        Opcode.Fail => quad with { Error = line.TakeOneOf(Enum.GetValues<RuntimeError>(), error => $"{error}", "a run-time error") },
        Opcode.Call => ReadCall(quad, line, routine),
        Opcode.Convert when line.Peek(1) == "(" => ReadCall(quad, line, routine),
        Opcode.Return when line.IsAtEnd || line.Current == "@" => quad,
        _ => quad with { Operands = [.. ReadSeparated(line, () => ReadOperand(line, routine))] },
    };

    private Quad ReadBranch(Quad quad, TokenLine line, Draft routine)
    {
        var left = ReadOperand(line, routine);
        var relation = line.TakeOneOf(Enum.GetValues<Relation>(), RelationFacts.Symbol, "a relation");
        var right = ReadOperand(line, routine);
        line.Expect(",");
        var target = ReadTarget(line, routine);
        line.Expect(",");
        var otherwise = ReadTarget(line, routine);
        return quad with { Operands = [left, right], Relation = relation, Target = target, Otherwise = otherwise };
    }

    private Quad ReadCall(Quad quad, TokenLine line, Draft routine)
    {
        var name = line.TakeName("the name of a routine");
        if (!_routines.TryGetValue(name, out var callee))
            throw line.Error($"there is no routine `{name}`");
        return quad with { Callee = callee, Operands = [.. ReadParenthesized(line, () => ReadOperand(line, routine))] };
    }

    private Operand ReadOperand(TokenLine line, Draft routine)
    {
        if (line.TryTake("&"))
            return FindVariable(line.TakeName("a variable"), line, routine).Address;
        if (TryReadConstant(line) is { } constant)
            return constant;
        return FindVariable(line.TakeName("an operand"), line, routine);
    }

    private Variable FindVariable(string name, TokenLine line, Draft routine)
    {
        for (var scope = routine; scope is not null; scope = scope.Parent)
        {
            if (scope.Variables.TryGetValue(name, out var variable))
                return variable;
        }

        return _literals.GetValueOrDefault(name) ?? throw line.Error($"there is no variable `{name}`");
    }
}
