using System.Text;
using Alan.CodeAnalysis.Low;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Emit.X64;

/// <summary>Numbers all that a program's code and data can refer to. No symbol has the number 0.</summary>
internal sealed class ProgramSymbols
{
    // What the runtime defines, besides the module's imports.
    public const int Fail = 1;
    public const int MoveMemory = 2;
    public const int FillMemory = 3;

    // What it wants defined.
    public const int EntryPoint = 4;
    public const int Messages = 5;
    public const int Routines = 6;
    public const int Sites = 7;
    public const int Mentions = 8;
    public const int MentionedNames = 9;

    private readonly List<string> _names =
        ["", "alan_fail", "memmove", "memset", "alan_main", "alan_messages", "alan_routines", "alan_sites", "alan_mentions", "alan_names"];

    private readonly byte[][] _spellings;
    private readonly int _firstFunction;
    private readonly int _firstGlobal;
    private readonly int _firstImport;
    private readonly int _firstMessage;
    private readonly int _firstLabel;

    /// <param name="module">The program.</param>
    /// <param name="prefix">What sets its names apart, if it shares a file with another.</param>
    /// <param name="labels">Places in code that another back end made.</param>
    public ProgramSymbols(Module module, string prefix = "", IEnumerable<string>? labels = null)
    {
        LabelPrefix = Encoding.ASCII.GetBytes(".L" + prefix);
        _firstFunction = Add(module.Functions.Select(function => prefix + function.Name));
        _firstGlobal = Add(module.Globals.Select(global => global.IsImported ? global.Name : prefix + global.Name));
        _firstImport = Add(module.Imports.Select(import => import.Name));
        _firstMessage = Add(module.Messages.Select((_, error) => $"message.{error}"));
        _firstLabel = Add(labels ?? []);
        _spellings = [.. _names.Select(name => Encoding.ASCII.GetBytes(name))];
    }

    public IReadOnlyList<string> Names => _names;

    public byte[] LabelPrefix { get; }

    public static bool IsExported(int symbol) => symbol is EntryPoint or Messages or Routines or Sites or Mentions or MentionedNames;

    public int Of(Value address) => address.Kind switch
    {
        ValueKind.Function => OfFunction(address.Index),
        ValueKind.Global => OfGlobal(address.Index),
        ValueKind.Import => _firstImport + address.Index,
        var other => throw Unhandled.Member(other),
    };

    public int OfFunction(int index) => _firstFunction + index;

    public int OfGlobal(int index) => _firstGlobal + index;

    public int OfMessage(int error) => _firstMessage + error;

    public int OfLabel(int index) => _firstLabel + index;

    public ReadOnlySpan<byte> SpellingOf(int symbol) => _spellings[symbol];

    private int Add(IEnumerable<string> names)
    {
        var first = _names.Count;
        _names.AddRange(names);
        return first;
    }
}
