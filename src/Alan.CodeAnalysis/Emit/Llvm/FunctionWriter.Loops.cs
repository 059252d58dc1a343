using System.Diagnostics;
using Alan.CodeAnalysis.Optimization;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Emit.Llvm;

// Counted loops are written twice. A test before the loop chooses the copy without index checks if none of them could
// fail; otherwise the plain copy runs, and so a failing program fails at the same point, with the same output.
internal sealed partial class FunctionWriter
{
    private Dictionary<int, CountedLoop> _countedLoops = [];

    /// <summary>The loop whose fast copy is being written.</summary>
    private CountedLoop? _fastCopyOf;
    private int _block;

    private string LabelOf(int block) =>
        _fastCopyOf?.Loop.Blocks.Contains(block) == true ? $"fast{block}"
        : _countedLoops.TryGetValue(block, out var counted) && !counted.Loop.Blocks.Contains(_block) ? $"choose{block}"
        : $"b{block}";

    private void WriteFastCopy(CountedLoop counted)
    {
        var header = counted.Loop.Header;
        _code.Start($"choose{header}");
        _debug?.MoveTo(_routine.Blocks[header].Terminator.Line);
        var isSafe = new LoopTest(this, counted).Write();
        _code.Branch(
            module.CallExternal(_code, IrValue.Flag, "llvm.expect.i1", "", isSafe, IrValue.Of(1, IrValue.Flag)),
            $"fast{header}",
            $"b{header}");

        _fastCopyOf = counted;
        var proved = counted.Quads.Select(linear => linear.Quad).ToHashSet(ReferenceEqualityComparer.Instance);
        foreach (var block in counted.Loop.Blocks)
            WriteBlock(
                block,
                $"fast{block}",
                quad => !proved.Contains(quad) ? quad
                    : quad.Opcode == Opcode.Element ? quad.WithoutCheck()
                    : quad with { NeverWraps = true });
        _fastCopyOf = null;
    }

    // The checked copy seldom runs, so it is not worth unrolling or vectorising. And with a stride that it does not know,
    // LLVM would vectorise just for a stride of one, and then not unroll the loop that really runs.
    private string LoopHint(int target) =>
        !_countedLoops.TryGetValue(target, out var counted) || !counted.Loop.Blocks.Contains(_block) ? ""
        : _fastCopyOf is null ? module.NewLoopHint("!\"llvm.loop.disable_nonforced\"")
        : counted.Quads.Exists(linear => linear.Term.HasUnknownStride) ? module.NewLoopHint("!\"llvm.loop.isvectorized\", i32 1")
        : "";

    /// <summary>Writes the test before a loop, in 64 bits, where every operation on two ints is exact.</summary>
    private sealed class LoopTest(FunctionWriter function, CountedLoop loop)
    {
        private readonly IrWriter _code = function._code;
        private readonly Dictionary<(LinearTerm, IrValue), IrValue> _values = [];
        private readonly HashSet<(string, IrValue, IrValue)> _required = [];
        private IrValue _holds = IrValue.Of(1, IrValue.Flag);

        public IrValue Write()
        {
            var (isUp, first) = (loop.CountsUp, Evaluate(LinearTerm.Of(loop.Counter), default));
            var (step, offset, bound) =
                (Evaluate(loop.Step, default), Evaluate(loop.Offset, default), Evaluate(loop.Bound, default));
            Require(isUp ? "sgt" : "slt", step, Long(0));

            // The counter's last value that passes the loop's test, and the last that it has at all.
            var passing = _code.Binary("sub", bound, offset);
            if (loop.Relation == Relation.NotEqual)
                Require(isUp ? "sle" : "sge", first, passing);
            if (loop.Relation is not (Relation.LessOrEqual or Relation.GreaterOrEqual))
                passing = _code.Binary("add", passing, Long(isUp ? -1 : 1));
            var beyond = _code.Binary("add", passing, step);
            var last = _code.Compute(
                IrValue.Long,
                $"select {_code.Compare(isUp ? "sgt" : "slt", first, beyond)}, {first}, {beyond}");
            RequireInt(last);
            RequireInt(_code.Binary("add", first, offset));
            RequireInt(_code.Binary("add", last, offset));

            foreach (var (quad, term, isAfterTest) in loop.Quads)
            {
                foreach (var value in (IrValue[])[Evaluate(term, first), Evaluate(term, isAfterTest ? passing : last)])
                {
                    if (quad.IsChecked)
                        Require(
                            "ult",
                            Shifted(value, quad.Left.Type.Element!.FirstIndex),
                            Widen(function.LengthOf(quad.Left), "zext"));
                }
            }

            return _holds;
        }

        private static IrValue Long(long number) => IrValue.Of(number, IrValue.Long);

        private IrValue Shifted(IrValue value, int firstIndex) =>
            firstIndex == 0 ? value : _code.Binary("sub", value, Long(firstIndex));

        private IrValue Widen(IrValue value, string extension) =>
            value.Name[0] == '%' ? _code.Cast(extension, value, IrValue.Long) : value with { Type = IrValue.Long };

        private IrValue Evaluate(LinearTerm term, IrValue counter)
        {
            var key = (term, term.Varies ? counter : default);
            if (term == LinearTerm.Counter || _values.TryGetValue(key, out _))
                return _values.GetValueOrDefault(key, counter);
            if (term.Leaf is { } leaf)
                return _values[key] = Widen(function.ValueOf(leaf), "sext");

            var operation = term.Opcode switch
            {
                Opcode.Add => "add",
                Opcode.Subtract => "sub",
                Opcode.Multiply => "mul",
                var other => throw new UnreachableException($"{other} is not linear."),
            };
            var value = _values[key] = _code.Binary(operation, Evaluate(term.Left!, counter), Evaluate(term.Right!, counter));
            RequireInt(value);
            return value;
        }

        private void RequireInt(IrValue value) => Require("ult", _code.Binary("sub", value, Long(int.MinValue)), Long(1L << 32));

        private void Require(string predicate, IrValue left, IrValue right)
        {
            if (_required.Add((predicate, left, right)))
                _holds = _code.Binary("and", _holds, _code.Compare(predicate, left, right));
        }
    }
}
