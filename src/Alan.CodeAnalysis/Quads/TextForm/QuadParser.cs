using System.Collections.Immutable;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Quads;

/// <summary>
/// Reads <see cref="QuadText"/> in two passes, as a quad may mention a routine, a label or a temporary that comes later.
/// This part is the first, which declares all names and sorts the lines of quads into blocks.
/// </summary>
internal sealed partial class QuadParser
{
    private readonly Dictionary<string, RoutineSymbol> _routines = [];
    private readonly Dictionary<string, Variable> _literals = [];

    /// <summary>The routines whose closing braces have been read, and so each after those inside it.</summary>
    private readonly List<Draft> _closed = [];

    /// <summary>The innermost routine that is still open.</summary>
    private Draft? _open;

    public static ImmutableArray<Routine> Parse(string text)
    {
        var parser = new QuadParser();
        var lines = text.Split('\n').Select((line, index) => new TokenLine(line, index + 1)).ToList();
        foreach (var line in lines.Where(line => !line.IsAtEnd))
            parser.ReadLine(line);

        if (parser._open is { } unclosed)
            throw unclosed.Header.Error($"`{unclosed.Symbol}` has no closing brace");
        if (parser._closed.Count == 0)
            throw lines[^1].Expected("a routine");
        return [.. parser._closed.Select(parser.Build)];
    }

    /// <summary>The name of a symbol, without the number that makes it unique in the text.</summary>
    private static string SymbolName(string name) => name.Split(QuadWords.Dot)[0];

    private static void Declare<T>(Dictionary<string, T> table, string name, T meaning, TokenLine line)
    {
        if (!table.TryAdd(name, meaning))
            throw line.Error($"`{name}` is declared twice");
    }

    private static int ReadOriginAndEnd(TokenLine line)
    {
        var origin = line.TryTake("@") ? line.TakeInteger() : line.Number;
        line.ExpectEnd();
        return origin;
    }

    // No word is reserved here: `var = copy 1` sets a variable, and `var:` is a label.
    private static bool TryTakeKeyword(TokenLine line, string keyword) => line.Peek(1) is not ("=" or ":") && line.TryTake(keyword);

    private static List<T> ReadParenthesized<T>(TokenLine line, Func<T> readItem)
    {
        line.Expect("(");
        var items = line.Current == ")" ? [] : ReadSeparated(line, readItem);
        line.Expect(")");
        return items;
    }

    private static List<T> ReadSeparated<T>(TokenLine line, Func<T> readItem)
    {
        List<T> items = [readItem()];
        while (line.TryTake(","))
            items.Add(readItem());
        return items;
    }

    private static Signature ReadSignature(TokenLine line)
    {
        var name = line.TakeName("the name of a routine");
        var parameters = ReadParenthesized(line, () => ReadParameter(line));
        var resultType = line.TryTake(":") ? ReadType(line) : TypeSymbol.Void;
        return new Signature(name, parameters, resultType);
    }

    private static (string Name, ParameterSymbol Symbol) ReadParameter(TokenLine line)
    {
        var mode = PassingMode.Value;
        if (TryTakeKeyword(line, QuadWords.Ref))
            mode = PassingMode.Reference;
        else if (TryTakeKeyword(line, QuadWords.ValRes))
            mode = PassingMode.ValueResult;

        var (name, type) = ReadTypedName(line);
        return (name, new ParameterSymbol(SymbolName(name), null, type, mode));
    }

    private static (string Name, TypeSymbol Type) ReadTypedName(TokenLine line)
    {
        var name = line.TakeName("a name");
        line.Expect(":");
        return (name, ReadType(line));
    }

    private static void ReadVariable(TokenLine line, Draft routine, bool isAllocated)
    {
        var (name, type) = ReadTypedName(line);
        line.ExpectEnd();
        if (name[0] == QuadWords.TemporarySigil)
        {
            Declare(routine.Variables, name, Variable.CreateTemporary(routine.Symbol, type), line);
            return;
        }

        var local = Variable.CreateLocal(new VariableSymbol(SymbolName(name), null, routine.Symbol, type));
        Declare(routine.Variables, name, local, line);
        if (isAllocated)
            routine.Locals.Add(local);
    }

    private static void ReadLabel(TokenLine line, Draft routine)
    {
        Declare(routine.Labels, line.TakeName("a label"), routine.Blocks.Count, line);
        routine.Blocks.Add(new BlockDraft(line, []));
    }

    // Only the result is read now, as it may declare a temporary.
    private static void ReadStartOfQuad(TokenLine line, Draft routine)
    {
        string? result = null;
        if (line.Current[0] == QuadWords.TemporarySigil && line.Peek(1) == ":")
        {
            (result, var type) = ReadTypedName(line);
            Declare(routine.Variables, result, Variable.CreateTemporary(routine.Symbol, type), line);
            line.Expect("=");
        }
        else if (line.Peek(1) == "=")
        {
            result = line.TakeName("a variable");
            line.Expect("=");
        }

        // The entry needs no label.
        if (routine.Blocks.Count == 0)
            routine.Blocks.Add(new BlockDraft(line, []));
        routine.Blocks[^1].Quads.Add(new QuadDraft(result, line));
    }

    private void ReadLine(TokenLine line)
    {
        if (TryTakeKeyword(line, QuadWords.Routine))
            Open(line);
        else if (_open is null)
            ReadOutsideRoutine(line);
        else
            ReadInsideRoutine(line, _open);
    }

    private void ReadOutsideRoutine(TokenLine line)
    {
        if (line.TryTake(QuadWords.Library))
            ReadLibraryRoutine(line);
        else if (line.TryTake(QuadWords.Literal))
            ReadLiteral(line);
        else
            throw line.Expected($"`{QuadWords.Routine}`, `{QuadWords.Library}` or `{QuadWords.Literal}`");
        line.ExpectEnd();
    }

    private void ReadInsideRoutine(TokenLine line, Draft routine)
    {
        if (line.TryTake("}"))
            Close(line, routine);
        else if (TryTakeKeyword(line, QuadWords.Var))
            ReadVariable(line, routine, isAllocated: true);
        else if (TryTakeKeyword(line, QuadWords.Unallocated))
            ReadVariable(line, routine, isAllocated: false);
        else if (line.Peek(1) == ":" && line.Peek(2) == "")
            ReadLabel(line, routine);
        else
            ReadStartOfQuad(line, routine);
    }

    private void ReadLibraryRoutine(TokenLine line)
    {
        var signature = ReadSignature(line);
        line.Expect("=");
        var builtins = Enum.GetValues<Builtin>().Except([Builtin.None]);
        var builtin = line.TakeOneOf(builtins, builtin => $"{builtin}", "a built-in operation");
        Declare(_routines, signature.Name, signature.ToSymbol(parent: null, builtin), line);
    }

    private void ReadLiteral(TokenLine line)
    {
        var (name, type) = ReadTypedName(line);
        line.Expect("=");
        var contents = ReadString(line);
        if (type is not { Element.Kind: TypeKind.Byte, Length: { } length } || length <= contents.Bytes.Length)
            throw line.Error("a literal must be an array of bytes, with room for its string and a final 0");
        Declare(_literals, name, Variable.CreateLiteral(type, contents), line);
    }

    private void Open(TokenLine line)
    {
        var signature = ReadSignature(line);
        line.Expect("{");
        var symbol = signature.ToSymbol(_open?.Symbol, Builtin.None);
        Declare(_routines, signature.Name, symbol, line);

        _open = new Draft(symbol, _open, line, ReadOriginAndEnd(line));
        foreach (var (name, parameter) in signature.Parameters)
        {
            var variable = Variable.CreateParameter(parameter);
            Declare(_open.Variables, name, variable, line);
            _open.Parameters.Add(variable);
        }
    }

    private void Close(TokenLine line, Draft routine)
    {
        if (routine.Blocks.Count == 0)
            throw line.Error($"`{routine.Symbol}` has no quads");

        routine.EndLine = ReadOriginAndEnd(line);
        _closed.Add(routine);
        _open = routine.Parent;
    }

    private sealed record Signature(string Name, List<(string Name, ParameterSymbol Symbol)> Parameters, TypeSymbol ResultType)
    {
        public RoutineSymbol ToSymbol(RoutineSymbol? parent, Builtin builtin) =>
            new(SymbolName(Name), null, parent, [.. Parameters.Select(parameter => parameter.Symbol)], ResultType, builtin);
    }

    /// <summary>The name of a quad's result, and its line with the cursor at the mnemonic.</summary>
    private sealed record QuadDraft(string? Result, TokenLine Rest);

    private sealed record BlockDraft(TokenLine Start, List<QuadDraft> Quads);

    /// <summary>A routine whose names are known, and whose quads are still text.</summary>
    private sealed record Draft(RoutineSymbol Symbol, Draft? Parent, TokenLine Header, int Line)
    {
        public Dictionary<string, Variable> Variables { get; } = [];

        public Dictionary<string, int> Labels { get; } = [];

        public List<Variable> Parameters { get; } = [];

        public List<Variable> Locals { get; } = [];

        public List<BlockDraft> Blocks { get; } = [];

        public int EndLine { get; set; }
    }
}
