using System.Text;
using Alan.CodeAnalysis.Low;

namespace Alan.CodeAnalysis.Emit.Llvm;

/// <summary>Prints the low form as the text of an LLVM module, which versions 15 and later accept.</summary>
internal sealed class ModuleWriter
{
    /// <summary>What the runtime calls.</summary>
    public const string EntryPoint = "alan_main";

    /// <summary>A large frame touches each page on the way down, so it cannot step over the guard below the stack.</summary>
    public const string CommonAttributes = "nounwind \"probe-stack\"=\"inline-asm\"";

    /// <summary>The bytes in a line of the processor's cache.</summary>
    public const int CacheLine = 64;

    private readonly SortedSet<string> _intrinsics = new(StringComparer.Ordinal);

    private readonly HugeFunctions _huge;

    private ModuleWriter(Module module, LowOptions options, HugeFunctions huge)
    {
        _huge = huge;
        Module = module;
        Options = options;
        Debug = options.Debug == DebugLevel.None ? null : new(module.SourcePath, options, Metadata);
    }

    public Module Module { get; }

    public LowOptions Options { get; }

    public StringBuilder Text { get; } = new();

    public Metadata Metadata { get; } = new();

    public DebugInfoWriter? Debug { get; }

    /// <summary>Null if run-time errors name no callers.</summary>
    public MentionedCalls? Calls { get; private init; }

    public static string Write(Module module, LowOptions options, HugeFunctions? huge = null, MentionedCalls? calls = null) =>
        new ModuleWriter(module, options, huge ?? new(module, areSetAside: false)) { Calls = calls }.Write();

    /// <summary>Declares a function that is defined elsewhere, and is not an import.</summary>
    public void Declare(string signature) => _intrinsics.Add($"declare {signature}");

    private static string Bytes(byte[] bytes) => $"[{bytes.Length} x i8] c\"{ByteText.Escape(bytes)}\"";

    private static string SignatureOf(Function function)
    {
        var parameters = function.Parameters.Select(parameter => Spelling.Of(parameter.Register.Type));
        return $"{Spelling.Of(function.Result)} @{function.Name}({string.Join(", ", parameters)})";
    }

    private static string DeclarationOf(Import import)
    {
        var parameters = string.Join(", ", import.Parameters.Select(type => type == LowType.Ptr ? "ptr nocapture" : Spelling.Of(type)));
        var attributes = $"nounwind{Spelling.Of(import.Reach)}{(import.IsCold ? " cold" : "")}";
        return $"declare {Spelling.Of(import.Result)} @{import.Name}({parameters}) {attributes}";
    }

    private string Write()
    {
        Text.Append("source_filename = \"").Append(ByteText.Escape(Module.SourcePath)).Append("\"\n\n");
        foreach (var (index, function) in Module.Functions.Index())
        {
            if (_huge.Contains(function))
                Declare($"dso_local {SignatureOf(function)} nounwind");
            else
                new FunctionWriter(this, function).Write(linkage: _huge.Mention(ValueKind.Function, index) ? "dso_local" : "internal");
        }

        string[] entry =
        [
            $"define void @{EntryPoint}() {CommonAttributes} {{",
            $"  call {Spelling.Of(Module.Main.Result)} @{Module.Main.Name}()",
            "  ret void",
            "}",
        ];
        WriteSection(entry);
        WriteSection([.. Module.Globals.Select(DefinitionOf), .. Messages()]);
        WriteSection([.. Module.Imports.Select(DeclarationOf), .. _intrinsics]);
        Debug?.WriteTo(Text);
        Metadata.WriteTo(Text);
        return Text.ToString();
    }

    private void WriteSection(string[] lines) => Text.AppendJoin('\n', lines).Append("\n\n");

    private string DefinitionOf(Global global, int index)
    {
        if (global.IsImported)
            return $"@{global.Name} = external dso_local global {Spelling.Of(global.Storage)}";

        var linkage = global.IsConstant ? "private constant" : "internal global";
        if (_huge.Mention(ValueKind.Global, index))
            linkage = global.IsConstant ? "dso_local constant" : "dso_local global";

        // A string starts with its length.
        if (global.Contents is { } contents)
            return $"@{global.Name} = {linkage} {Bytes(contents)}, align {sizeof(int)}";

        var alignment = global.Storage.IsScalar ? "" : $", align {CacheLine}";
        return $"@{global.Name} = {linkage} {Spelling.Of(global.Storage)} zeroinitializer{alignment}{Debug?.AttachmentOfGlobal(index)}";
    }

    private IEnumerable<string> Messages()
    {
        var messages = Module.Messages;
        foreach (var (error, message) in messages.Index())
            yield return $"@message.{error} = private constant {Bytes(Encoding.UTF8.GetBytes(message + '\0'))}";

        var addresses = string.Join(", ", messages.Select((_, error) => $"ptr @message.{error}"));
        yield return $"@alan_messages = constant [{messages.Count} x ptr] [{addresses}]";
    }
}
