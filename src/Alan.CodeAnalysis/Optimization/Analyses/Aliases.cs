using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>Which names can mean the same storage, from what every call in the program passes to reference parameters.</summary>
internal sealed class Aliases
{
    /// <summary>
    /// Past so many targets or parameters, a reference is taken to mean anything, which keeps the analysis linear.
    /// </summary>
    private const int MostTargets = 32, MostParameters = 12;

    private readonly HashSet<Variable> _captured = [], _addressed = [Literals];
    private readonly Dictionary<Variable, HashSet<Variable>> _targets = [];
    private readonly HashSet<(Variable, Variable)> _passedTogether = [];

    public Aliases(QuadProgram program, IReadOnlyList<PointerRoots> roots)
    {
        var calls = new List<(Variable Parameter, Variable Argument)[]>();
        foreach (var index in program.Calls.BottomUp.AsEnumerable().Reverse())
        {
            var routine = program.Routines[index];
            foreach (var quad in routine.Quads)
            {
                NoteMentions(routine, quad);
                if (quad is { Opcode: Opcode.Call, Callee.IsLibrary: false } && program[quad.Callee].Parameters is var parameters
                    && parameters.Any(p => p.IsReference))
                    calls.Add([.. parameters.Zip(quad.Operands).Where(pair => pair.First.IsReference)
                        .Select(pair => (pair.First, roots[index][pair.Second]))]);
            }
        }

        // Callers come first, so only recursion needs another round.
        Settle([.. calls.SelectMany(call => call)], pair => Bind(pair.Parameter, pair.Argument));
        Settle(calls, NoteSharedArguments);
    }

    /// <summary>Stands for whatever an unknown pointer points to.</summary>
    public static Variable Pointed { get; } = new(VariableKind.Reference, TypeSymbol.Void, null);

    /// <summary>Stands for the arrays of all string literals.</summary>
    public static Variable Literals { get; } = new(VariableKind.Literal, TypeSymbol.Byte.MakeArray(null), null);

    /// <summary>Whether a routine other than its owner mentions a variable.</summary>
    public bool IsCaptured(Variable variable) => _captured.Contains(variable);

    public bool IsAddressed(Variable variable) => _addressed.Contains(variable);

    /// <summary>Whether it is a scalar that only quads that name it can read or write.</summary>
    public bool IsPrivate(Variable variable) =>
        !variable.IsReference && !variable.Type.IsArray && !_addressed.Contains(variable)
            && (variable.IsTemporary || !_captured.Contains(variable));

    /// <summary>Whether two names that one routine can see may share storage.</summary>
    public bool MayOverlap(Variable first, Variable second)
    {
        if (first == second)
            return true;
        var (reference, other) = first.IsReference && second != Pointed ? (first, second) : (second, first);
        if (!reference.IsReference)
            return false;
        if (reference == Pointed)
            return other.IsReference || IsAddressed(other);
        if (reference.Type.Cell != other.Type.Cell)
            return false;

        var targets = TargetsOf(reference);
        if (!other.IsReference)
        {
            // A reference was bound before the variables of its own routine, and of those inside that, existed.
            return (other.Owner is null || other.Owner.Depth < reference.Owner!.Depth)
                && (targets.Contains(other) || targets.Contains(Pointed) && IsAddressed(other));
        }

        if (reference.Owner == other.Owner && reference.Owner!.Parameters.Length <= MostParameters)
            return _passedTogether.Contains((reference, other));
        return targets.Contains(Pointed) || TargetsOf(other).Contains(Pointed) || targets.Overlaps(TargetsOf(other));
    }

    private static void Settle<T>(List<T> items, Func<T, bool> step)
    {
        for (var changed = true; changed;)
            changed = items.Aggregate(false, (any, item) => step(item) || any);
    }

    private HashSet<Variable> TargetsOf(Variable reference) =>
        CollectionsMarshal.GetValueRefOrAddDefault(_targets, reference, out _) ??= [];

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

    private bool Bind(Variable parameter, Variable argument)
    {
        var targets = TargetsOf(parameter);
        var count = targets.Count;
        if (targets.Contains(Pointed))
            return false;
        if (argument.IsReference && argument != Pointed)
            targets.UnionWith(TargetsOf(argument));
        else
            targets.Add(argument);

        if (targets.Count > MostTargets)
            _targets[parameter] = [Pointed];
        return targets.Count > count;
    }

    private bool NoteSharedArguments((Variable Parameter, Variable Argument)[] call)
    {
        var count = _passedTogether.Count;
        foreach (var first in call.Length <= MostParameters ? call : [])
        {
            foreach (var second in call.Where(second =>
                second.Parameter != first.Parameter && MayOverlap(first.Argument, second.Argument)))
                _passedTogether.Add((first.Parameter, second.Parameter));
        }

        return _passedTogether.Count > count;
    }
}
