using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Low.TextForm;

/// <summary>Reads the low form from text, and does not verify it.</summary>
/// <remarks><code>
/// module      = { import | global | function }
/// import      = "import" NAME "(" types ")" [ ":" type ] REACH [ "raises" ] [ "cold" ]
/// global      = ( "global" | "constant" | "extern" ) NAME ":" storage [ "=" STRING ]
/// function    = "function" NAME "(" parameters ")" [ ":" type ] { "entry" | HINT | "unroll" N | "blame" N N } "{" { item } "}"
/// parameter   = %NAME ":" type [ pointee ]
/// pointee     = "size" N "align" N [ "noalias" ]
/// item        = "slot" $NAME ":" storage [ "argument" ] | "outer" [ "*" ] $NAME pointee | LABEL ":" | instruction
/// storage     = type [ "*" N ]
/// instruction = [ %NAME ":" type "=" ] OP { "." ( CONDITION | ERROR | MARK ) } operands [ "(" operands ")" ]
///               [ "to" LABEL ] [ "else" LABEL ] [ "catch" LABEL ] [ "@" LINE ]
/// operand     = %NAME | $NAME | NAME | 5 | 5L | "real" STRING | "null"
/// </code>
/// Each has a line to itself, and <c>//</c> starts a comment. With no <c>entry</c>, the first function is the main one.
/// </remarks>
internal sealed class LowParser
{
    private readonly Module _module;
    private readonly Dictionary<string, Value> _names = [];
    private readonly List<FunctionParser> _functions = [];

    private LowParser(MachineTraits machine) => _module = new(machine);

    /// <exception cref="FormatException">The text is malformed. The message starts with the line.</exception>
    public static Module Parse(string text, MachineTraits machine)
    {
        // Bodies are read last, since they may name what is declared further down.
        var parser = new LowParser(machine);
        var numbered = text.Split('\n').Select((line, index) => new TokenLine(line, index + 1));
        var lines = new Queue<TokenLine>(numbered.Where(line => !line.IsAtEnd));
        while (lines.TryDequeue(out var line))
            parser.ReadDeclaration(line, lines);
        foreach (var function in parser._functions)
            function.ReadBody();
        return parser._module;
    }

    private void ReadDeclaration(TokenLine line, Queue<TokenLine> rest)
    {
        var keyword = line.TakeOneOf(["import", "global", "constant", "extern", "function"], word => word, "a declaration");
        var name = line.TakeName("a name");
        var value = keyword switch
        {
            "import" => _module.Add(ReadImport(name, line)),
            "function" => ReadFunction(name, line, rest),
            _ => _module.Add(ReadGlobal(name, line) with { IsConstant = keyword == "constant", IsImported = keyword == "extern" }),
        };
        line.ExpectEnd();
        Declare(name, value, line);
    }

    private void Declare(string name, Value value, TokenLine line)
    {
        if (!_names.TryAdd(name, value))
            throw line.Error($"{name} is declared twice");
    }

    private static Import ReadImport(string name, TokenLine line)
    {
        var parameters = line.TakeList(line.TakeType);
        var result = line.TakeResult();
        var reach = line.TakeWord<Reach>("what it reaches");
        return new(name, result, [.. parameters], reach) { Raises = line.TryTake("raises"), IsCold = line.TryTake("cold") };
    }

    private static Global ReadGlobal(string name, TokenLine line) =>
        new(name, line.TakeStorage()) { Contents = line.TryTake("=") ? ByteText.Unescape(line.TakeQuoted()) : null };

    private Value ReadFunction(string name, TokenLine header, Queue<TokenLine> rest)
    {
        (string Name, LowType Type, Pointee? Pointee) TakeParameter() =>
            (header.TakeName("a register"), header.TakeResult(), header.TakePointee());
        var parameters = header.TakeList(TakeParameter);
        var function = new Function(name, header.TakeResult());
        var parser = new FunctionParser(function, _names);
        foreach (var parameter in parameters)
            function.Parameters.Add(new(parser.DeclareRegister(parameter.Name, parameter.Type), parameter.Pointee));
        while (!header.TryTake("{"))
            ReadHint(function, header);

        while (true)
        {
            var line = rest.Count > 0 ? rest.Dequeue() : throw header.Error($"{name} is not closed");
            if (line.TryTake("}"))
                break;
            if (line.TryTake("slot"))
                ReadSlot(function, line);
            else
                parser.Add(line);
        }

        _functions.Add(parser);
        return _module.Add(function);
    }

    private void ReadHint(Function function, TokenLine line)
    {
        if (line.TryTake("entry"))
            _module.MainIndex = _module.Functions.Count;
        else if (line.TryTake("unroll"))
            function.UnrollLevels = line.TakeInteger();
        else if (line.TryTake("blame"))
            function.Blame = new(line.TakeInteger(), line.TakeInteger());
        else
            function.Hints |= line.TakeWord<FunctionHints>("a hint or `{`");
    }

    private void ReadSlot(Function owner, TokenLine line)
    {
        var name = line.TakeName("a slot");
        var slot = new Slot(name.TrimStart('$'), owner, line.TakeStorage()) { HoldsArgument = line.TryTake("argument") };
        line.ExpectEnd();
        Declare(name, _module.Add(slot), line);
    }
}
