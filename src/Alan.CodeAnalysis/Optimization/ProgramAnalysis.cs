using System.Collections.Immutable;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>What is known about a program, worked out when it is first asked for. Not safe to share between threads.</summary>
public sealed class ProgramAnalysis
{
    private readonly QuadProgram _program;
    private readonly Dictionary<RoutineSymbol, SsaForm> _forms = [];
    private Effects? _effects;

    /// <summary>Prepares to answer questions about a program.</summary>
    public ProgramAnalysis(QuadProgram program, CancellationToken cancellationToken = default)
    {
        _program = program;
        CancellationToken = cancellationToken;
    }

    /// <summary>What tells a long pass to stop.</summary>
    public CancellationToken CancellationToken { get; }

    internal Effects Effects => _effects ??= new(_program);

    /// <summary>The dominators of a routine's blocks.</summary>
    public DominatorTree GetDominators(Routine routine) => GetSsa(routine).Dominators;

    /// <summary>The loops of a routine.</summary>
    public LoopNest GetLoops(Routine routine) => new(routine.Graph, GetDominators(routine));

    /// <summary>The live variables of a routine.</summary>
    public Liveness GetLiveness(Routine routine) => new(GetSsa(routine), _ => true);

    /// <summary>The quads that may name the value that a quad gives its result, in the order of the routine.</summary>
    public ImmutableArray<Quad> GetUses(Routine routine, Quad definition)
    {
        var ssa = GetSsa(routine);
        foreach (var id in ssa.Quads.All)
        {
            if (ReferenceEquals(ssa.Quads[id], definition))
                return DefUseChains.UsesOf(ssa, id);
        }

        throw new ArgumentException("The quad is not in the routine.", nameof(definition));
    }

    /// <summary>
    /// Whether a call of a routine may read a variable of an enclosing routine, or one of its own reference parameters,
    /// under any name.
    /// </summary>
    public bool MayRead(Routine routine, Variable variable) => Effects.Touches(routine.Symbol, variable, Access.Read);

    /// <summary>
    /// Whether a call of a routine may write a variable of an enclosing routine, or one of its own reference parameters,
    /// under any name.
    /// </summary>
    public bool MayWrite(Routine routine, Variable variable) => Effects.Touches(routine.Symbol, variable, Access.Write);

    internal SsaForm GetSsa(Routine routine)
    {
        CancellationToken.ThrowIfCancellationRequested();
        if (_forms.TryGetValue(routine.Symbol, out var form) && form.Routine == routine)
            return form;

        form = new SsaForm(routine, Effects);
        _forms[routine.Symbol] = form;
        return form;
    }
}
