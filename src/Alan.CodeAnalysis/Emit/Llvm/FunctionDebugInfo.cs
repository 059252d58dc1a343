using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Low;
using Alan.CodeAnalysis.Low.Translation;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Emit.Llvm;

/// <summary>The debug information of one function: its lines, its blocks and its variables.</summary>
internal sealed class FunctionDebugInfo
{
    private readonly DebugInfoWriter _info;
    private readonly Metadata _metadata;
    private readonly Origin _origin;
    private readonly string _subprogram;

    /// <summary>The inner blocks that declare variables, each before those inside it.</summary>
    private readonly Dictionary<Scope, (string Node, int FirstLine, int LastLine)> _blocks = [];

    public FunctionDebugInfo(DebugInfoWriter info, Origin origin)
    {
        _info = info;
        _metadata = info.Metadata;
        _origin = origin;
        _subprogram = AddSubprogram(origin.Routine);

        var variables = origin.Routine.Locals.Select(local => local.Symbol!);
        var inInnerScopes = variables.Where(variable => VisibleVariables.IsInner(variable.Scope!));
        foreach (var variable in inInnerScopes.DistinctBy(variable => variable.Scope))
            AddBlock(variable.Scope!, new Location(variable.Location!.Value.Text, variable.Scope!.Span));
    }

    public string Attributes => _info.HasVariables ? " \"frame-pointer\"=\"all\"" : "";

    public string Attachment => $" !dbg {_subprogram}";

    /// <summary>What follows an instruction of a line. One with no line is in the prologue, which a breakpoint skips.</summary>
    public string LocationAt(int line)
    {
        var innermost = _blocks.Values.LastOrDefault(block => block.FirstLine <= line && line <= block.LastLine);
        return line == 0 ? "" : At(line, innermost.Node ?? _subprogram);
    }

    /// <summary>Describes a variable that lives in a global. Only the main routine's are known everywhere by their names.</summary>
    public bool TryDescribeGlobal(int number, int global)
    {
        var variable = _origin.Variables[number];
        if (variable.Owner!.Depth > 0)
            return false;
        _info.DescribeGlobal(variable.Symbol!, global);
        return true;
    }

    /// <summary>The calls that declare a variable.</summary>
    /// <param name="number">Which.</param>
    /// <param name="home">Where in the frame it is, or else where its address is.</param>
    /// <param name="isInFrame">Which of the two.</param>
    /// <param name="lengthHome">Where an open array's length is.</param>
    public IEnumerable<string> Declare(int number, string home, bool isInFrame, string? lengthHome)
    {
        var variable = _origin.Variables[number];
        var symbol = variable.Symbol!;
        var scope = NodeOf(symbol.Scope);
        var place = At(_origin.Routine.Line, scope);
        string Call(string address, string node, string expression) =>
            $"call void @llvm.dbg.declare(metadata ptr {address}, metadata {node}, metadata !DIExpression({expression})){place}";

        string? count = null;
        if (lengthHome is not null)
        {
            var name = ByteText.Escape(symbol.Name + ".length");
            var integer = _info.Types.Of(TypeSymbol.Int);
            count = _metadata.Add($"!DILocalVariable(name: \"{name}\", scope: {scope}, type: {integer}, flags: DIFlagArtificial)");
            yield return Call(lengthHome, count, "");
        }

        // Parameters come first, and DWARF counts them in 16 bits.
        var position = number < Math.Min(_origin.Routine.Parameters.Length, ushort.MaxValue) ? $", arg: {number + 1}" : "";
        var type = _info.Types.Of(symbol.Type, count);
        var node = _metadata.Add($"!DILocalVariable({_info.Declaration(symbol, scope)}{position}, type: {type})");
        yield return Call(home, node, isInFrame ? "" : "DW_OP_deref");
    }

    private string AddSubprogram(Routine routine)
    {
        var result = routine.Symbol.ResultType;
        var signature = _metadata.Share($"!DISubroutineType(types: !{{{_info.Types.Of(result.IsArray ? TypeSymbol.Void : result)}}})");
        var place = $"scope: {_info.File}, file: {_info.File}, line: {routine.Line}, scopeLine: {routine.Line}";
        var flags = "flags: DIFlagPrototyped, spFlags: DISPFlagDefinition | DISPFlagLocalToUnit";
        var name = ByteText.Escape(routine.Symbol.Name);
        return _metadata.Add($"distinct !DISubprogram(name: \"{name}\", {place}, type: {signature}, {flags}, unit: {_info.Unit})");
    }

    private void AddBlock(Scope scope, Location extent)
    {
        var firstLine = extent.Start.Line + 1;
        var node = _metadata.Add($"distinct !DILexicalBlock(scope: {NodeOf(scope.Parent)}, file: {_info.File}, line: {firstLine})");
        _blocks[scope] = (node, firstLine, extent.End.Line + 1);
    }

    private string At(int line, string scope) => $", !dbg {_metadata.Share($"!DILocation(line: {line}, scope: {scope})")}";

    private string NodeOf(Scope? scope)
    {
        while (scope is not null && !_blocks.ContainsKey(scope))
            scope = scope.Parent;
        return scope is null ? _subprogram : _blocks[scope].Node;
    }
}
