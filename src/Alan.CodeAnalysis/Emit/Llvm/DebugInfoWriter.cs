using System.Globalization;
using System.Text;
using Alan.CodeAnalysis.Low;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Emit.Llvm;

/// <summary>Writes the metadata from which LLVM makes DWARF. It claims to be C, whose expressions every debugger reads.</summary>
internal sealed class DebugInfoWriter
{
    private readonly LowOptions _options;

    /// <summary>The node of each global that is a variable of the source, by the global's place.</summary>
    private readonly Dictionary<int, string> _globals = [];

    public DebugInfoWriter(string path, LowOptions options, Metadata metadata)
    {
        _options = options;
        Metadata = metadata;
        Types = new(metadata);

        // The unit lists the globals, which are known only at the end.
        Unit = metadata.Add("");
        var name = ByteText.Escape(path.Length > 0 ? path : "source");
        File = metadata.Add($"!DIFile(filename: \"{name}\", directory: \"{ByteText.Escape(FilePaths.CurrentFolder())}\")");
    }

    public Metadata Metadata { get; }

    public DebugTypes Types { get; }

    public string Unit { get; }

    public string File { get; }

    public bool HasVariables => _options.Debug == DebugLevel.Full;

    public FunctionDebugInfo Describe(Origin origin) => new(this, origin);

    public void DescribeGlobal(VariableSymbol variable, int global)
    {
        if (_globals.ContainsKey(global))
            return;
        var fields = $"{Declaration(variable, Unit)}, type: {Types.Of(variable.Type)}, isLocal: true, isDefinition: true";
        var node = Metadata.Add($"distinct !DIGlobalVariable({fields})");
        _globals[global] = Metadata.Add($"!DIGlobalVariableExpression(var: {node}, expr: !DIExpression())");
    }

    /// <summary>What follows the definition of a global.</summary>
    public string AttachmentOfGlobal(int global) => _globals.TryGetValue(global, out var node) ? $", !dbg {node}" : "";

    /// <summary>The fields that say what a variable is called, and where it is declared.</summary>
    public string Declaration(VariableSymbol variable, string scope) =>
        $"name: \"{ByteText.Escape(variable.Name)}\", scope: {scope}, file: {File}, line: {variable.Location?.Start.Line + 1 ?? 0}";

    public void WriteTo(StringBuilder module)
    {
        var producer = $"language: DW_LANG_C99, file: {File}, producer: \"alanc\", isOptimized: {(_options.Optimize ? "true" : "false")}";
        var globals = string.Join(", ", _globals.Values);
        Metadata.Replace(Unit, $"distinct !DICompileUnit({producer}, emissionKind: FullDebug, globals: !{{{globals}}})");

        var metadataVersion = Metadata.Add("!{i32 2, !\"Debug Info Version\", i32 3}");
        var dwarfVersion = Metadata.Add("!{i32 7, !\"Dwarf Version\", i32 5}");
        module.Append(CultureInfo.InvariantCulture, $"!llvm.dbg.cu = !{{{Unit}}}\n");
        module.Append(CultureInfo.InvariantCulture, $"!llvm.module.flags = !{{{metadataVersion}, {dwarfVersion}}}\n");
    }
}
