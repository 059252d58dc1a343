using System.Collections.Immutable;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Execution;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis;

/// <summary>Declares a host's routines in one language, beside those of its library.</summary>
internal static class HostLibrary
{
    public static ImmutableArray<RoutineSymbol> Of(FrontEnd frontEnd, ImmutableArray<HostRoutine> routines)
    {
        if (routines.IsDefaultOrEmpty)
            return frontEnd.Library;

        var declared = new Dictionary<string, RoutineSymbol>();
        foreach (var routine in routines)
        {
            ArgumentNullException.ThrowIfNull(routine);
            if (!declared.TryAdd(routine.Name, Declare(frontEnd, routine)))
                throw Refusal(routine, "has the name of another");
        }

        return [.. frontEnd.Library.Where(routine => !declared.ContainsKey(routine.Name)), .. declared.Values];
    }

    private static RoutineSymbol Declare(FrontEnd frontEnd, HostRoutine routine)
    {
        var token = new Lexer(frontEnd.Grammar, SourceText.From(routine.Name)).Next().Token;
        if (token.Kind != CommonKind.Name || token.ContainsErrors || token.Text != routine.Name)
            throw Refusal(routine, $"has a name that a program in {frontEnd.Name} cannot use");

        TypeSymbol TypeOf(Type type) => HostTypes.InLanguage(type, frontEnd.Scalars, frontEnd.FirstIndex)
            ?? throw Refusal(routine, $"uses `{HostTypes.NameOf(type)}`, for which {frontEnd.Name} has no type");

        var result = routine.ResultType is null ? TypeSymbol.Void : TypeOf(routine.ResultType);
        if (result.IsArray)
            throw Refusal(routine, $"returns what is an array in {frontEnd.Name}; let it fill an array that it takes instead");

        var namesAndTypes = routine.ParameterNames.Zip(routine.ParameterTypes.Select(TypeOf));
        var parameters = namesAndTypes.Select(Builtins.DeclareParameter).ToImmutableArray();
        return new(routine.Name, location: null, containingRoutine: null, parameters, result, Builtin.Host) { HostBody = routine.Body };
    }

    private static ArgumentException Refusal(HostRoutine routine, string reason) =>
        new($"The host routine {Printable.Quote(routine.Name)} {reason}.");
}
