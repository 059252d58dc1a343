using System.Diagnostics;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Languages.Dana;

// Routines, their forward declarations, variables and types.
internal sealed partial class DanaBinder
{
    /// <summary>The routines that have a <c>decl</c> and no <c>def</c> yet.</summary>
    private readonly HashSet<RoutineSymbol> _awaited = [];

    protected override void BindProgram(SyntaxNode root)
    {
        var main = ((CompilationUnitSyntax)root).Definition;
        if (main.Header.ResultClause is { } result)
            Diagnostics.Report(result.Span, DanaMessages.MainHasResult());
        BindDefinition(main);

        // If the parser lost its way, the `def` may be there but misplaced. Noticed at that point, the error is dropped.
        foreach (var routine in _awaited)
        {
            var noticedAt = Tree.Damage.DerailedAt ?? routine.NameSpan.Start;
            Diagnostics.ReportNoticedAt(noticedAt, routine.NameSpan, DanaMessages.NeverDefined(routine));
        }
    }

    /// <summary>What two headers of one routine must agree in.</summary>
    private static IEnumerable<(TypeSymbol Type, PassingMode Mode)> SignatureOf(RoutineSymbol routine) =>
        routine.Parameters.Select(parameter => (parameter.Type, parameter.Mode)).Append((routine.ResultType, PassingMode.Value));

    private static TypeSymbol TypeOf(SyntaxToken keyword) => keyword.Kind() switch
    {
        _ when keyword.IsMissing => TypeSymbol.Error,
        DanaSyntaxKind.IntKeyword => TypeSymbol.Int,
        DanaSyntaxKind.ByteKeyword => TypeSymbol.Byte,
        _ => throw new UnreachableException(),
    };

    private void BindDefinition(DefinitionSyntax definition)
    {
        var routine = Define(BindHeader(definition.Header));
        BindRoutine(definition, routine, () =>
        {
            foreach (var local in definition.Locals)
            {
                if (local is VariableDeclarationSyntax variables)
                    DeclareVariables(variables);
                else if (local is ForwardDeclarationSyntax forward)
                    DeclareAhead(forward);
                else
                    BindDefinition((DefinitionSyntax)local);
            }

            return BindStatement(definition.Body);
        });
    }

    private void DeclareVariables(VariableDeclarationSyntax variables)
    {
        var type = BindType(variables.Type, mayBeOpen: false);
        foreach (var declarator in variables.Names)
            DeclareVariable(declarator.Name, type);
    }

    private void DeclareAhead(ForwardDeclarationSyntax forward)
    {
        var routine = Declare(BindHeader(forward.Header));
        if (Names.Find(routine.Name) == routine)
            _awaited.Add(routine);
        Names.Open(forward.Span, routine: null);
        foreach (var parameter in routine.Parameters)
            Declare(parameter);
        Names.Close();
    }

    // The symbol for a definition: the one that calls above it already refer to, if it has a `decl`.
    private RoutineSymbol Define(RoutineSymbol header)
    {
        if (Names.Find(header.Name) is not RoutineSymbol declared || declared.Scope != Names.Current || !_awaited.Contains(declared))
            return Declare(header);

        _awaited.Remove(declared);
        Names.References.Add(new(header.NameSpan, declared, IsDeclaration: true));
        if (SignatureOf(declared).SequenceEqual(SignatureOf(header)))
        {
            declared.Adopt(header.Parameters);
            declared.Location = header.Location;
            return declared;
        }

        var isReported = SignatureOf(declared).Concat(SignatureOf(header)).Any(part => part.Type.IsError);
        if (!isReported)
            Diagnostics.Report(header.NameSpan, DanaMessages.HeadersDiffer(declared), related: NameTable.DeclarationOf(declared));
        return header;
    }

    private RoutineSymbol BindHeader(HeaderSyntax header)
    {
        var result = header.ResultClause is { } clause ? BindResultType(clause.Type) : TypeSymbol.Void;
        var parameters = header.ParameterList?.Groups.SelectMany(BindGroup) ?? [];
        return CreateRoutine(header.Name, [.. parameters], result);
    }

    private IEnumerable<ParameterSymbol> BindGroup(ParameterGroupSyntax group)
    {
        var type = BindParameterType(group);
        var mode = group.RefKeyword.IsPresent || type.IsArray ? PassingMode.Reference : PassingMode.Value;
        return group.Names.Map(declarator => CreateParameter(declarator.Name, type, mode));
    }

    private TypeSymbol BindResultType(TypeSyntax type)
    {
        if (type.Dimensions.Count == 0)
            return TypeOf(type.Scalar);
        Diagnostics.Report(type.Span, DanaMessages.MisplacedArray("a function cannot return an array"));
        return TypeSymbol.Error;
    }

    private TypeSymbol BindParameterType(ParameterGroupSyntax group)
    {
        var keyword = group.RefKeyword;
        if (!keyword.IsPresent || group.Type.Dimensions.Count == 0)
            return BindType(group.Type, mayBeOpen: true);

        var message = DanaMessages.MisplacedArray("an array is always passed by reference, and takes no `ref`");
        Diagnostics.Report(keyword.Span, message, SuggestedFix.Remove(keyword.Span, $"`{keyword}`"));
        return TypeSymbol.Error;
    }

    // `int [2][3]` is two arrays of three, so the last dimension is applied first.
    private TypeSymbol BindType(TypeSyntax syntax, bool mayBeOpen)
    {
        var type = TypeOf(syntax.Scalar);
        for (var index = syntax.Dimensions.Count - 1; index >= 0; index--)
            type = BindDimension(type, syntax.Dimensions[index], mayBeOpen && index == 0);
        return type;
    }

    private TypeSymbol BindDimension(TypeSymbol element, DimensionSyntax dimension, bool mayBeOpen)
    {
        if (dimension.Length.IsPresent)
            return BindArrayType(element, dimension.Length);
        if (mayBeOpen)
            return element.MakeArray(null);
        Diagnostics.Report(dimension.Span, DanaMessages.MisplacedArray("only the first size of a parameter can be left out"));
        return TypeSymbol.Error;
    }
}
