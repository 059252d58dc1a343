using System.Collections.Immutable;
using System.Text;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Quads;

/// <summary>A whole program as quads: what the optimizer changes and every engine runs. Immutable.</summary>
public sealed class QuadProgram
{
    private Dictionary<RoutineSymbol, int>? _indices;
    private CallGraph? _calls;
    private ILookup<object?, string>? _linesOfQuads;

    internal QuadProgram(ImmutableArray<Routine> routines, string path, Conventions conventions)
    {
        Routines = routines;
        Path = path;
        Conventions = conventions;
    }

    /// <summary>All routines, each after those nested in it.</summary>
    public ImmutableArray<Routine> Routines { get; }

    /// <summary>The routine that running the program calls.</summary>
    public Routine Main => Routines[^1];

    /// <summary>The name of the source, for run-time errors.</summary>
    internal string Path { get; }

    internal Conventions Conventions { get; }

    /// <summary>Whether a host goes on after the main routine: it calls the <see cref="Entries"/>, and uses the outermost variables.</summary>
    internal bool IsHosted { get; private init; }

    /// <summary>The routines that a host may call.</summary>
    internal IEnumerable<Routine> Entries => Routines.Where(routine => IsHosted && routine.Symbol.IsTopLevel);

    internal CallGraph Calls => _calls ??= new(this);

    /// <summary>The routine that a call refers to.</summary>
    public Routine this[RoutineSymbol symbol] => Routines[IndexOf(symbol)];

    /// <summary>
    /// The program with other routines, of which the main one is the last. The same instance if they are the same.
    /// </summary>
    public QuadProgram WithRoutines(IEnumerable<Routine> routines)
    {
        ImmutableArray<Routine> all = [.. routines];
        return all.SequenceEqual(Routines) ? this : new(all, Path, Conventions) { IsHosted = IsHosted };
    }

    /// <summary>The listing, in the notation of the source language's course.</summary>
    public override string ToString()
    {
        using var text = new MemoryStream();
        WriteTo(text);
        return Encoding.UTF8.GetString(text.GetBuffer().AsSpan(0, (int)text.Length));
    }

    /// <summary>The lines of the listing that show a quad: several for a call, and none for one that is folded into another.</summary>
    public ImmutableArray<string> GetListingOf(Quad quad)
    {
        ArgumentNullException.ThrowIfNull(quad);
        _linesOfQuads ??= List().ToLookup(line => (object?)line.Quad, line => line.Text, ReferenceEqualityComparer.Instance);
        return [.. _linesOfQuads[quad]];
    }

    /// <summary>Writes the listing as UTF-8.</summary>
    public void WriteTo(Stream output, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(output);
        Conventions.Notation.Write(this, output, cancellationToken);
    }

    /// <summary>The control-flow graphs in the language of Graphviz.</summary>
    public string ToGraphviz() => Graphviz.Write(this);

    /// <summary>Checks that the quads are well formed.</summary>
    /// <exception cref="InvalidOperationException">They are not. The message names the routine and the quad.</exception>
    public void Verify() => Verifier.Check(this);

    internal QuadProgram AsHosted() => new(Routines, Path, Conventions) { IsHosted = true };

    /// <summary>Whether a host may read or set a variable between its calls.</summary>
    internal bool IsSharedWithHost(Variable variable) => IsHosted && variable.Symbol is { IsTopLevel: true };

    internal IEnumerable<QuadLine> List() => Conventions.Notation.List(this, Conventions.Notation.CreateNames());

    /// <summary>A routine's place in <see cref="Routines"/>; -1 if it is not there.</summary>
    internal int IndexOf(RoutineSymbol symbol)
    {
        _indices ??= Routines.Index().ToDictionary(pair => pair.Item.Symbol, pair => pair.Index);
        return _indices.GetValueOrDefault(symbol, -1);
    }
}
