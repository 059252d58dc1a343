using System.Globalization;
using System.Text;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Quads;

// Blocks, quads and operands.
internal sealed partial class QuadPrinter
{
    /// <summary>The temporaries whose types have been shown.</summary>
    private readonly HashSet<Variable> _declared = [];
    private TemporaryNames _temporaryNames = NewTemporaryNames();

    private static TemporaryNames NewTemporaryNames() => new($"{QuadWords.TemporarySigil}", 1);

    private static string LabelOf(int block) => $"b{block}";

    private static string TextOf(Constant constant)
    {
        if (constant.Type.Element is not null || constant.Type.IsVoid)
            return $"{QuadWords.Zero}({TextOf(constant.Type)})";
        if (constant.Type.Kind != TypeKind.Real)
            return constant.CanonicalSpelling();
        if (!double.IsFinite(constant.Real))
            return $"{QuadWords.RealBits}(0x{constant.Bits:X16})";

        // A point or an exponent tells a real from an int.
        var digits = constant.Real.ToString("R", CultureInfo.InvariantCulture);
        return digits.AsSpan().ContainsAny('.', 'E') ? digits : digits + ".0";
    }

    private void WriteBody(Routine routine)
    {
        var depth = routine.Symbol.Depth;
        _temporaryNames = NewTemporaryNames();

        // A temporary is declared where it is first set. One that is only filled through its address needs a line of its own.
        var results = routine.Quads.Select(quad => quad.Result).ToHashSet();
        foreach (var variable in routine.MentionedVariables().Where(variable => variable.IsTemporary && !results.Contains(variable)))
            WriteLine(depth + 1, $"{QuadWords.Var} {NameOf(variable)}: {TextOf(variable.Type)}");

        foreach (var (index, block) in routine.Blocks.Index())
        {
            if (index != Routine.EntryBlock)
                WriteLine(depth, $"{LabelOf(index)}:");
            foreach (var quad in block.Quads)
                WriteLine(depth + 1, TextOf(quad));
        }
    }

    private string TextOf(Quad quad)
    {
        var assignment = quad.Result is null ? "" : $"{TargetOf(quad.Result)} = ";
        var operation = string.Join(QuadWords.Dot, FlagsOf(quad).Prepend(QuadWords.MnemonicOf(quad.Opcode)));
        var handler = quad.Handler == Quad.NoBlock ? "" : $" {QuadWords.Catch} {LabelOf(quad.Handler)}";
        return $"{assignment}{operation} {ArgumentsOf(quad)}".TrimEnd() + ArrayNameOf(quad) + handler + OriginOf(quad.Line);
    }

    private string ArrayNameOf(Quad quad) =>
        withOrigins && quad.ArrayName is { } name ? $" {QuadWords.Named} {Printable.Literal(Encoding.UTF8.GetBytes(name), '"')}" : "";

    private string TargetOf(Variable result)
    {
        var isDeclaration = result.IsTemporary && _declared.Add(result);
        return isDeclaration ? $"{NameOf(result)}: {TextOf(result.Type)}" : NameOf(result);
    }

    private IEnumerable<string> FlagsOf(Quad quad)
    {
        if (quad.IsChecked)
            yield return QuadWords.Checked;
        if (quad.NeverWraps)
            yield return QuadWords.NoWrap;
        if (quad.IsUnsigned)
            yield return QuadWords.Unsigned;
        if (withOrigins && quad.IsImplicit != QuadWords.IsImplicitByDefault(quad.Opcode))
            yield return quad.IsImplicit ? QuadWords.Implicit : QuadWords.Explicit;
        if (withOrigins && quad.IsStatement)
            yield return QuadWords.Statement;
    }

    private string ArgumentsOf(Quad quad) => quad.Opcode switch
    {
        Opcode.Jump => LabelOf(quad.Target),
        Opcode.Branch => $"{ComparisonOf(quad)}, {LabelOf(quad.Target)}, {LabelOf(quad.Otherwise)}",
        Opcode.Fail => $"{quad.Error}",
        Opcode.Call or Opcode.Convert when quad.Callee is not null => $"{_routineNames[quad.Callee]}({OperandsOf(quad)})",
        _ => OperandsOf(quad),
    };

    private string ComparisonOf(Quad branch) => $"{TextOf(branch.Left)} {branch.Relation.Symbol()} {TextOf(branch.Right)}";

    private string OperandsOf(Quad quad) => string.Join(", ", quad.Operands.Select(TextOf));

    private string TextOf(Operand operand) => operand switch
    {
        Address address => "&" + NameOf(address.Variable),
        Variable variable => NameOf(variable),
        _ => TextOf((Constant)operand),
    };

    private string NameOf(Variable variable) => variable.Kind switch
    {
        VariableKind.Temporary => _temporaryNames[variable],
        VariableKind.Literal => _literalNames[variable],
        VariableKind.Local or VariableKind.Parameter or VariableKind.Reference => _variableNames[variable.Symbol!],
        _ => throw Unhandled.Member(variable.Kind),
    };
}
