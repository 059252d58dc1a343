using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>Which names can mean the same storage, from what every call in the program passes to reference parameters.</summary>
/// <remarks><code>
/// f (ref p, ref q)
/// f(&amp;x, &amp;y); f(&amp;y, &amp;x);        p and q may each be x or y, but are never the same
/// </code></remarks>
internal sealed class Aliases
{
    // These keep the analysis linear. A reference with more targets may be anything, and those of a routine with more
    // parameters are compared by their targets alone.
    private const int MaxTargets = 32;
    private const int MaxParameters = 12;

    private readonly HashSet<Variable> _captured = [];
    private readonly HashSet<Variable> _addressed = [Literals];

    /// <summary>For each reference parameter, the variables that it can stand for.</summary>
    private readonly Dictionary<Variable, HashSet<Variable>> _targets = [];

    /// <summary>The pairs of one routine's references to which a single call may pass the same storage.</summary>
    private readonly HashSet<(Variable, Variable)> _aliasedParameters = [];

    public Aliases(QuadProgram program, IReadOnlyList<PointerRoots> roots)
    {
        var calls = new List<Binding[]>();
        foreach (var index in program.Calls.TopDown)
        {
            var routine = program.Routines[index];
            foreach (var quad in routine.Quads)
            {
                NoteMentions(routine, quad);
                if (quad.CallsProgramRoutine && program[quad.Callee].Parameters.Any(parameter => parameter.IsReference))
                    calls.Add(BindingsOf(quad, program[quad.Callee], roots[index]));
            }
        }

        if (program.IsHosted)
            NoteHost(program);

        // Callers come first, so only recursion needs another round.
        RepeatUntilStable([.. calls.SelectMany(call => call)], TryAddTargets);
        RepeatUntilStable(calls, TryAddAliasedParameters);
    }

    /// <summary>Stands for whatever an unknown pointer points to.</summary>
    public static Variable Pointed { get; } = new(VariableKind.Reference, TypeSymbol.Void, null);

    /// <summary>Stands for the arrays of all string literals.</summary>
    public static Variable Literals { get; } = new(VariableKind.Literal, TypeSymbol.Byte.MakeArray(null), null);

    /// <summary>Stands for all that a host passes by reference.</summary>
    private static Variable HostArrays { get; } = new(VariableKind.Temporary, TypeSymbol.Void, null);

    /// <summary>Whether a routine other than its owner, or a host, mentions a variable.</summary>
    public bool IsCaptured(Variable variable) => _captured.Contains(variable);

    public bool IsAddressed(Variable variable) => _addressed.Contains(variable);

    /// <summary>Whether it is a scalar that only quads that name it can read or write.</summary>
    public bool IsPrivate(Variable variable)
    {
        if (variable.IsReference || variable.Type.IsArray || IsAddressed(variable))
            return false;
        return variable.IsTemporary || !IsCaptured(variable);
    }

    /// <summary>Whether two names that one routine can see may share storage.</summary>
    public bool MayOverlap(Variable first, Variable second)
    {
        if (first == second)
            return true;
        if (first == Pointed)
            return MayBePointedTo(second);
        if (second == Pointed)
            return MayBePointedTo(first);

        return (first.IsReference, second.IsReference) switch
        {
            (false, false) => false,
            _ when first.Type.Cell != second.Type.Cell => false,
            (true, false) => MayReferTo(first, second),
            (false, true) => MayReferTo(second, first),
            (true, true) => MayReferToTheSame(first, second),
        };
    }

    private static Binding[] BindingsOf(Quad call, Routine callee, PointerRoots roots)
    {
        var references = callee.Parameters.Zip(call.Operands).Where(pair => pair.First.IsReference);
        return [.. references.Select(pair => new Binding(pair.First, roots[pair.Second]))];
    }

    private static void RepeatUntilStable<T>(List<T> items, Func<T, bool> tryGrow)
    {
        bool grew;
        do
        {
            grew = false;
            foreach (var item in items)
                grew |= tryGrow(item);
        }
        while (grew);
    }

    private bool MayBePointedTo(Variable variable) => variable.IsReference || IsAddressed(variable);

    private bool MayReferTo(Variable reference, Variable variable)
    {
        // A reference was bound before the variables of its own routine, and of those inside that, existed.
        if (variable.Owner is not null && variable.Owner.Depth >= reference.Owner!.Depth)
            return false;

        var targets = TargetsOf(reference);
        return targets.Contains(variable) || (targets.Contains(Pointed) && IsAddressed(variable));
    }

    private bool MayReferToTheSame(Variable first, Variable second)
    {
        if (first.Owner == second.Owner && first.Owner!.Parameters.Length <= MaxParameters)
            return _aliasedParameters.Contains((first, second));

        var firstTargets = TargetsOf(first);
        var secondTargets = TargetsOf(second);
        return firstTargets.Contains(Pointed) || secondTargets.Contains(Pointed) || firstTargets.Overlaps(secondTargets);
    }

    private HashSet<Variable> TargetsOf(Variable reference)
    {
        ref var targets = ref CollectionsMarshal.GetValueRefOrAddDefault(_targets, reference, out _);
        targets ??= [];
        return targets;
    }

    private void NoteMentions(Routine routine, Quad quad)
    {
        if (quad.Result is { } result && result.Owner != routine.Symbol)
            _captured.Add(result);
        foreach (var operand in quad.Operands)
        {
            if (operand is Address address)
                _addressed.Add(address.Variable);
            if (operand.Root is { Owner: not null } variable && variable.Owner != routine.Symbol)
                _captured.Add(variable);
        }
    }

    // A host names the outermost variables, and may pass one array of its own to several references.
    private void NoteHost(QuadProgram program)
    {
        _captured.UnionWith(program.Routines.SelectMany(routine => routine.Locals).Where(program.IsSharedWithHost));
        foreach (var entry in program.Entries)
        {
            var references = entry.Parameters.Where(parameter => parameter.IsReference).ToList();
            foreach (var reference in references)
                TargetsOf(reference).Add(HostArrays);

            // With more than these, their targets decide.
            var compared = references.Take(MaxParameters).ToList();
            _aliasedParameters.UnionWith(compared.SelectMany(_ => compared, (first, second) => (first, second)));
        }
    }

    private bool TryAddTargets(Binding binding)
    {
        var (parameter, argument) = binding;
        var targets = TargetsOf(parameter);
        if (targets.Contains(Pointed))
            return false;

        var oldCount = targets.Count;
        var passesOnAReference = argument.IsReference && argument != Pointed;
        if (passesOnAReference)
            targets.UnionWith(TargetsOf(argument));
        else
            targets.Add(argument);

        if (targets.Count > MaxTargets)
            _targets[parameter] = [Pointed];
        return targets.Count > oldCount;
    }

    private bool TryAddAliasedParameters(Binding[] call)
    {
        if (call.Length > MaxParameters)
            return false;

        var oldCount = _aliasedParameters.Count;
        foreach (var first in call)
        {
            foreach (var second in call)
            {
                if (first.Parameter != second.Parameter && MayOverlap(first.Argument, second.Argument))
                    _aliasedParameters.Add((first.Parameter, second.Parameter));
            }
        }

        return _aliasedParameters.Count > oldCount;
    }

    /// <summary>A reference parameter, and the name into which one call's argument for it points.</summary>
    private readonly record struct Binding(Variable Parameter, Variable Argument);
}
