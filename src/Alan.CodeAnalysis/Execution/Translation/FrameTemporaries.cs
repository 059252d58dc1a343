using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Execution;

/// <summary>
/// Finds the temporaries of which each call needs its own. Most are set and read with no call between, so one static slot
/// serves all calls, and frames stay about as small as a compiled program's.
/// </summary>
internal static class FrameTemporaries
{
    public static HashSet<Variable> Of(Routine routine)
    {
        var inFrame = new HashSet<Variable>();

        // A stretch ends at each call and at the end of each block.
        var stretch = 0;
        var setIn = new Dictionary<Variable, int>();
        foreach (var quad in routine.Quads)
        {
            foreach (var operand in quad.Operands)
            {
                if (operand.Root is not { IsTemporary: true } read)
                    continue;
                if (operand is Address || setIn.GetValueOrDefault(read, -1) != stretch)
                    inFrame.Add(read);
            }

            if (quad.IsTerminator || quad.CallsProgramRoutine)
                stretch++;
            if (quad.Result is not { IsTemporary: true } result)
                continue;

            setIn[result] = stretch;
            if (result.Type.IsArray)
                inFrame.Add(result);
        }

        return inFrame;
    }
}
