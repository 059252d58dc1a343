using System.Collections.Immutable;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Execution;

/// <summary>Reads the active calls of a paused interpreter, with their variables.</summary>
internal sealed class StackReader(Interpreter interpreter, MemoryLayout layout, int depth, int maxElements)
{
    /// <summary>Only the main routine and those that it calls can run once, and so have static variables.</summary>
    private const int StaticDepths = 2;

    private readonly Dictionary<int, ActivationRecord> _records = [];
    private readonly Dictionary<RoutineSymbol, (int From, int Found)> _searches = [];

    /// <summary>The innermost calls and all their static parents, innermost first.</summary>
    public ImmutableArray<ActivationRecord> Read(int maxFrames)
    {
        for (var frame = Math.Max(depth - maxFrames, 0); frame < depth; frame++)
            RecordAt(frame);
        return [.. _records.Values.OrderByDescending(record => record.Depth)];
    }

    private static bool IsInScope(VariableSymbol variable, int line)
    {
        if (variable is not { Scope: { } scope, Location.Text: var text } || scope.Parent?.Routine != scope.Routine)
            return true;
        var lastCharacter = Math.Max(scope.Span.End - 1, scope.Span.Start);
        return text.GetLinePosition(scope.Span.Start).Line < line && line <= text.GetLinePosition(lastCharacter).Line + 1;
    }

    private ActivationRecord RecordAt(int frame)
    {
        if (StackGuard.IsLow)
            return StackGuard.Continue(RecordAt, frame);
        if (_records.TryGetValue(frame, out var known))
            return known;

        var (routine, address, line) = interpreter.FrameAt(frame);
        var parent = routine.Symbol.ContainingRoutine is { } around ? RecordAt(LatestCallOf(around, below: frame)) : null;
        var variables = routine.Parameters.Concat(routine.Locals).Where(variable => IsInScope(variable.Symbol!, line));
        _records[frame] = new(routine.Symbol, frame, line, parent, [.. variables.Select(variable => VariableIn(variable, address))]);
        return _records[frame];
    }

    // Routines are not values, so a static parent is always the latest call of the routine around. A deep recursion is
    // searched once: a search that comes to where an earlier one began takes its result.
    private int LatestCallOf(RoutineSymbol routine, int below)
    {
        var frame = below - 1;
        var hasSearched = _searches.TryGetValue(routine, out var earlier);
        while (interpreter.FrameAt(frame).Routine.Symbol != routine)
            frame = hasSearched && frame == earlier.From ? earlier.Found : frame - 1;
        _searches[routine] = (below - 1, frame);
        return frame;
    }

    private FrameVariable VariableIn(Variable variable, int frame)
    {
        var address = AddressOf(variable, frame);
        if (!variable.IsReference)
            return new(variable.Symbol!, ValueOf(Region.Of(variable.Type, address), maxElements), referent: null);

        var target = IntAt(address + MemoryLayout.AddressInReference);
        var region = variable.Type.IsOpenArray
            ? Region.OfArray(variable.Type, target, IntAt(address + MemoryLayout.LengthInReference))
            : Region.Of(variable.Type, target);
        return new(variable.Symbol!, ValueOf(region, maxElements), Locate(target, variable.Type));
    }

    private int AddressOf(Variable variable, int frame)
    {
        var slot = layout.SlotOf(variable);
        return slot.Offset + (slot.IsInFrame ? frame : 0);
    }

    private int IntAt(int address) => interpreter.Read<int>(Region.Of(TypeSymbol.Int, address));

    private StoredValue ValueOf(Region region, int maxCells)
    {
        if (StackGuard.IsLow)
            return StackGuard.Continue(next => ValueOf(next, maxCells), region);

        var type = region.Type;
        if (!interpreter.Holds(region))
            return new(type);
        if (type.Kind == TypeKind.Pointer)
            return new(type) { IsNull = IntAt(region.Address) == 0, Target = Locate(IntAt(region.Address), type.Element!) };
        if (!type.IsArray)
            return new(type) { Scalar = interpreter.Read<object>(region) };

        var cellsInRow = (int)(type.Element!.Size / type.Cell.Size);
        var shown = Math.Min(region.Length, Math.Max(maxCells / cellsInRow, Math.Min(maxCells, 1)));
        var elements = Enumerable.Range(0, shown).Select(offset => ValueOf(region.ElementAt(offset), maxCells));
        return new(type) { Length = region.Length, Elements = [.. elements] };
    }

    /// <summary>The variable or element of some type at an address; null if there is none.</summary>
    private StoragePlace? Locate(int address, TypeSymbol type)
    {
        var candidates = Enumerable.Range(0, Math.Min(StaticDepths, depth)).Append(LastFrameUpTo(address));
        foreach (var candidate in candidates)
        {
            var (routine, frame, _) = interpreter.FrameAt(candidate);
            foreach (var variable in routine.Parameters.Concat(routine.Locals).Where(variable => !variable.IsReference))
            {
                if (IndicesOf(address - AddressOf(variable, frame), variable.Type, type) is { } indices)
                    return new(candidate, variable.Symbol!, indices);
            }
        }

        return null;
    }

    private int LastFrameUpTo(int address)
    {
        var low = 0;
        var high = depth - 1;
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            if (interpreter.FrameAt(middle).Address <= address)
                low = middle;
            else
                high = middle - 1;
        }

        return low;
    }

    // An array and its first element have one address, so the type tells how far down to go.
    private static ImmutableArray<int>? IndicesOf(long offset, TypeSymbol whole, TypeSymbol wanted)
    {
        if (offset < 0 || offset >= whole.Size)
            return null;

        var indices = ImmutableArray.CreateBuilder<int>();
        var type = whole;
        while (!wanted.Accepts(type) && type.IsArray)
        {
            indices.Add((int)(offset / type.Element!.Size) + type.FirstIndex);
            offset %= type.Element.Size;
            type = type.Element;
        }

        return offset == 0 && wanted.Accepts(type) ? indices.ToImmutable() : null;
    }
}
