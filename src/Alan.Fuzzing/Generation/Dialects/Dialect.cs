using Alan.CodeAnalysis;

namespace Alan.Fuzzing.Generation.Dialects;

/// <summary>How one language spells what the generator makes. Where it has several ways, it picks one at random.</summary>
internal abstract class Dialect(Dice dice)
{
    private static readonly Dictionary<Language, Func<Dice, Dialect>> All = new()
    {
        [Language.Alan] = dice => new AlanDialect(dice),
        [Language.Dana] = dice => new DanaDialect(dice),
        [Language.Cimple] = dice => new CimpleDialect(dice),
        [Language.SimpLanPlus] = dice => new SimpLanPlusDialect(dice),
        [Language.Zeno] = dice => new ZenoDialect(dice),
    };

    private readonly string _indentation = dice.Pick("  ", "    ", "    ", "\t");

    public abstract Features Features { get; }

    public abstract CommentStyle Comments { get; }

    public virtual int FirstIndex => 0;

    /// <summary>The statement that does nothing; null if there is none.</summary>
    public virtual string? Nothing => null;

    protected Dice Dice => dice;

    public static Dialect Of(Language language, Dice dice) => All[language](dice);

    /// <summary>Variables of one shape.</summary>
    public abstract IEnumerable<string> Declare(IReadOnlyList<Slot> variables);

    public abstract List<string> Define(Definition definition);

    public virtual List<string> DefineMain(Definition main) => Define(main);

    /// <summary>What lets a routine be called above its definition.</summary>
    public virtual IEnumerable<string> Announce(Routine routine) => [];

    public virtual string Spell(Operator op) => op switch
    {
        Operator.Add => "+",
        Operator.Subtract => "-",
        Operator.Multiply => "*",
        Operator.Divide => "/",
        Operator.Remainder => "%",
        Operator.And => "and",
        Operator.Or => "or",
        Operator.Equal => "=",
        Operator.NotEqual => "<>",
        Operator.Less => "<",
        Operator.LessOrEqual => "<=",
        Operator.Greater => ">",
        Operator.GreaterOrEqual => ">=",
        _ => throw new ArgumentOutOfRangeException(nameof(op)),
    };

    public virtual Term Truth(bool holds) => new(holds ? "true" : "false");

    public virtual Term Group(Term condition) => new($"({condition})");

    public virtual Term Not(Term condition) => new($"not {Operand(condition, Tightness.Negation)}", Tightness.Negation);

    public virtual Term Join(Term left, Operator op, Term right)
    {
        var tightness = op == Operator.And ? Tightness.Conjunction : Tightness.Disjunction;
        return Join(left, op, right, tightness);
    }

    public virtual Term Compare(Term left, Operator op, Term right) =>
        new($"{left.AtLeast(Tightness.Sum)} {Spell(op)} {right.AtLeast(Tightness.Sum)}", Tightness.Comparison);

    /// <summary>A sign before an operand. Two minus signs together would start a comment in Alan.</summary>
    public virtual Term Sign(char sign, Term operand)
    {
        var text = operand.AtLeast(Tightness.Signed);
        return new(text[0] is '-' or '+' ? $"{sign} {text}" : $"{sign}{text}", Tightness.Signed);
    }

    public virtual string Element(string array, IEnumerable<Term> indices) =>
        array + string.Concat(indices.Select(index => $"[{index}]"));

    public virtual string Argument(Slot parameter, string text) => text;

    public virtual string CallExpression(string name, IReadOnlyList<string> arguments) => $"{name}({Commas(arguments)})";

    public virtual Simple Call(string name, params IReadOnlyList<string> arguments) => new(CallExpression(name, arguments));

    public virtual Simple Assign(string target, Term value) => new($"{target} := {value}");

    /// <summary>Null if the language cannot leave a routine of that kind.</summary>
    public virtual Statement? Return(Term? value) => new Simple(value is null ? "return" : $"return {value}");

    /// <summary>Leaves a loop, or goes to its next round, if a condition holds. With no name it is the innermost.</summary>
    public virtual Statement Jump(bool leaves, string? loop, Term condition) => throw new NotSupportedException();

    /// <summary>The statements that write a value so that it can be told from the next.</summary>
    public virtual List<Statement> Print(Scalar type, Term value) => throw new NotSupportedException();

    public virtual Simple ReadInt(string target) => throw new NotSupportedException();

    protected static string Commas(IEnumerable<string> items) => string.Join(", ", items);

    protected static List<string> Ended(List<string> lines, string mark) => [.. lines[..^1], lines[^1] + mark];

    protected Term Join(Term left, Operator op, Term right, Tightness tightness)
    {
        var rightText = right.Tightness > tightness ? right : Group(right);
        return new($"{Operand(left, tightness)} {Spell(op)} {rightText}", tightness);
    }

    protected Term Operand(Term condition, Tightness needed) => condition.Tightness >= needed ? condition : Group(condition);

    protected abstract List<string> Write(Statement statement);

    protected List<string> Write(IEnumerable<Statement> statements) =>
        [.. statements.SelectMany(statement => statement is Verbatim verbatim ? verbatim.Lines : Write(statement))];

    protected List<string> Indent(IEnumerable<string> lines) => [.. lines.Select(line => _indentation + line)];
}
