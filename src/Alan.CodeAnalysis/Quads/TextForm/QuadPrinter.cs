using System.Globalization;
using System.Text;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Quads;

/// <summary>Writes <see cref="QuadText"/>. This part has the declarations.</summary>
internal sealed partial class QuadPrinter(QuadProgram program, bool withOrigins)
{
    private const int IndentWidth = 4;

    private readonly StringBuilder _text = new();
    private readonly UniqueNames _routineNames = new();
    private readonly UniqueNames _variableNames = new(QuadWords.True, QuadWords.False);
    private readonly TemporaryNames _literalNames = new($"{QuadWords.LiteralSigil}", 1);
    private readonly Variable[] _mentioned = [.. program.Routines.SelectMany(routine => routine.MentionedVariables()).Distinct()];

    public string Print()
    {
        var callees = program.Routines.SelectMany(routine => routine.Quads).Select(quad => quad.Callee).OfType<RoutineSymbol>();
        foreach (var callee in callees.Where(callee => callee.IsLibrary).Distinct())
            WriteLine(0, $"{QuadWords.Library} {SignatureOf(callee, parameter => parameter.Name)} = {callee.Builtin}");
        foreach (var literal in _mentioned.Where(variable => variable.Kind == VariableKind.Literal))
            WriteLine(0, $"{QuadWords.Literal} {_literalNames[literal]}: {TextOf(literal.Type)} = {TextOf(literal.Contents!)}");

        WriteRoutines();
        return _text.ToString();
    }

    private static string TextOf(TypeSymbol type)
    {
        var prefixes = new StringBuilder();
        while (type.Element is { } element)
        {
            prefixes.Append(type.IsArray ? DimensionOf(type) : "*");
            type = element;
        }

        return prefixes + QuadWords.NameOfBaseType(type);
    }

    private static string DimensionOf(TypeSymbol array)
    {
        if (array.FirstIndex == 0)
            return $"[{array.Length}]";

        var length = array.IsOpenArray ? "" : $"{array.Length} ";
        return string.Create(CultureInfo.InvariantCulture, $"[{length}{QuadWords.From} {array.FirstIndex}]");
    }

    private static string PrefixOf(PassingMode mode) => mode switch
    {
        PassingMode.Value => "",
        PassingMode.Reference => $"{QuadWords.Ref} ",
        PassingMode.ValueResult => $"{QuadWords.ValRes} ",
        _ => throw Unhandled.Member(mode),
    };

    // A routine's variables come first, then the routines inside it, and last its quads.
    private void WriteRoutines()
    {
        var children = program.Routines.ToLookup(routine => routine.Symbol.ContainingRoutine);
        var mentionedLocals = _mentioned.Where(variable => variable.Kind == VariableKind.Local).ToLookup(variable => variable.Owner);
        var pending = new Stack<(Routine Routine, bool IsEntering)>();
        void PushChildrenOf(RoutineSymbol? parent)
        {
            foreach (var child in children[parent].Reverse())
                pending.Push((child, IsEntering: true));
        }

        PushChildrenOf(null);
        while (pending.TryPop(out var step))
        {
            var routine = step.Routine;
            var unallocated = mentionedLocals[routine.Symbol].Except(routine.Locals);
            if (step.IsEntering)
            {
                Open(routine, unallocated);
                pending.Push((routine, IsEntering: false));
                PushChildrenOf(routine.Symbol);
            }
            else
            {
                WriteBody(routine);
                Close(routine, unallocated);
            }
        }
    }

    private void Open(Routine routine, IEnumerable<Variable> unallocated)
    {
        var depth = routine.Symbol.Depth;
        var signature = SignatureOf(routine.Symbol, parameter => _variableNames[parameter]);
        WriteLine(depth, $"{QuadWords.Routine} {signature} {{{OriginOf(routine.Line)}");
        foreach (var local in routine.Locals)
            WriteLine(depth + 1, $"{QuadWords.Var} {NameOf(local)}: {TextOf(local.Type)}");
        foreach (var local in unallocated)
            WriteLine(depth + 1, $"{QuadWords.Unallocated} {NameOf(local)}: {TextOf(local.Type)}");
    }

    private void Close(Routine routine, IEnumerable<Variable> unallocated)
    {
        WriteLine(routine.Symbol.Depth, "}" + OriginOf(routine.EndLine));
        foreach (var variable in routine.Parameters.Concat(routine.Locals).Concat(unallocated))
            _variableNames.Release(variable.Symbol!);
    }

    private string SignatureOf(RoutineSymbol routine, Func<ParameterSymbol, string> nameOf)
    {
        var parameters = routine.Parameters.Select(parameter => $"{PrefixOf(parameter.Mode)}{nameOf(parameter)}: {TextOf(parameter.Type)}");
        var result = routine.ResultType.IsVoid ? "" : $": {TextOf(routine.ResultType)}";
        return $"{_routineNames[routine]}({string.Join(", ", parameters)}){result}";
    }

    private string OriginOf(int line) => withOrigins ? $" @{line}" : "";

    private void WriteLine(int depth, string line) => _text.Append(' ', IndentWidth * depth).Append(line).Append('\n');
}
