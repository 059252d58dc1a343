using Alan.CodeAnalysis.Low.Loops;

namespace Alan.CodeAnalysis.Low.Steps;

/// <summary>
/// Unroll and jam. Where an inner loop goes down a column, a few rounds of the outer loop share one inner loop, which then reads
/// neighbouring cells that LLVM can put in a vector. Each round keeps the order of its own arithmetic, so reals round as they did.
/// The checks of all those rounds are tried first. If one fails, or too few rounds are left, the old loops go on from there.
/// </summary>
/// <remarks><code>
/// for j:  s = 0                       for j, by 8:  s0 = 0, ... s7 = 0
///         for k: s += b[k][j]    →                  for k: s0 += b[k][j], ... s7 += b[k][j + 7]
///         c[j] = s                                  c[j] = s0, ... c[j + 7] = s7
/// </code></remarks>
internal sealed class Jamming(Function function, JamPlan plan, BlockId oldLoop)
{
    private readonly Builder _code = new(function);
    private readonly Nest _nest = plan.Nest;

    /// <summary>What stands for a register in each lane after the first.</summary>
    private readonly Dictionary<(Value Register, int Lane), Value> _copies = [];

    private IEnumerable<int> Lanes => Enumerable.Range(0, plan.Lanes);

    public static void Run(FunctionAnalysis analysis)
    {
        var innerLoops = analysis.InnerLoops.ToDictionary(loop => loop.Header);
        foreach (var outer in analysis.Forest.Loops.Where(loop => !loop.IsInnermost))
        {
            var depth = analysis.Forest.DepthOf(outer.Header);
            var isTwoDeep = outer.Blocks.TrueForAll(block => analysis.Forest.DepthOf(block) <= depth + 1);
            if (!isTwoDeep || outer.Blocks.FindAll(innerLoops.ContainsKey) is not [var inner])
                continue;
            if (Nest.Of(outer, innerLoops[inner], analysis) is { } nest && JamPlan.For(nest, analysis) is { } plan)
                analysis.PutBefore(outer, new Jamming(analysis.Function, plan, outer.Header).Write());
        }
    }

    private List<BasicBlock> Write()
    {
        var start = function.NewLabel();
        _code.Start(start);
        _code.Line = _nest.Code[0].Line;
        WriteTrial();
        WriteLate(_nest.Before.Code);
        WriteInnerLoop();
        WriteLate(_nest.After.Code);
        foreach (var (counter, step) in plan.Steps)
            _code.Copy(counter, Advance(counter, step!.Value, plan.Lanes));
        _code.Jump(start);
        return _code.Blocks;
    }

    private Value Advance(Value counter, long step, int rounds) => _code.Binary(Op.Add, counter, Value.Int((int)(step * rounds)));

    // One lane after another, since a lane's addresses may be valid only if those before it have passed the outer loop's test.
    private void WriteTrial()
    {
        var trial = _nest.Before.Code.Concat(_nest.After.Code).Where(instruction => !Speculation.IsLate(instruction, plan.Late)).ToList();
        foreach (var lane in Lanes)
        {
            foreach (var (counter, step) in plan.Steps.Where(_ => lane > 0))
                _copies[(counter, lane)] = Advance(counter, step!.Value, lane);
            foreach (var instruction in trial)
                Write(instruction, lane);
        }
    }

    private void WriteLate(List<Instruction> code) => WriteInStep(code.Where(instruction => Speculation.IsLate(instruction, plan.Late)));

    private void WriteInStep(IEnumerable<Instruction> code)
    {
        foreach (var instruction in code)
        {
            foreach (var lane in Lanes)
                Write(instruction, lane);
        }
    }

    private void WriteInnerLoop()
    {
        var top = function.NewLabel();
        var rest = function.NewLabel();
        var exit = function.NewLabel();
        SetCarried(carried => carried.First);
        _code.Jump(top);

        var code = _nest.Inner.Code;
        var place = code.FindIndex(StraightLine.IsGuard);
        var test = code[place];
        _code.Start(top);
        WriteInStep(code[..place]);
        _code.Branch(test.Condition, test.A, test.B, rest, exit);

        _code.Start(rest);
        WriteInStep(code[(place + 1)..]);
        SetCarried(carried => carried.Next);
        _code.Emit(new(Op.Jump) { Target = top, Marks = Marks.Scalar });
        _code.Start(exit);
    }

    private void SetCarried(Func<CarriedValue, Value> valueOf)
    {
        Instruction Assignment(CarriedValue carried) => new(Op.Copy, valueOf(carried)) { Result = carried.Register, Line = _code.Line };
        WriteInStep(_nest.Carried.Select(Assignment));
    }

    /// <summary>Writes an instruction for one lane. What is the same in all of them is written for the first alone.</summary>
    private void Write(Instruction instruction, int lane)
    {
        var isShared = instruction.Result.Exists
            ? plan.Strides[instruction.Result] == 0
            : plan.Strides[instruction.A] == 0 && plan.Strides[instruction.B] == 0;
        if (lane > 0 && isShared)
            return;

        var copy = instruction.WithOperands(operand => _copies.GetValueOrDefault((operand, lane), operand));
        if (lane > 0 && instruction.Result.Exists)
            copy = copy with { Result = CopyOf(instruction.Result, lane) };

        // From the first lane's address, so that LLVM sees at once that the cells are neighbours.
        var stride = plan.Strides[instruction.A] ?? 0;
        if (lane > 0 && instruction.Op.AccessesCell() && stride > 0)
            copy = copy.At(instruction.A, displacement: stride * lane);

        Speculation.Emit(_code, copy, oldLoop);
    }

    private Value CopyOf(Value register, int lane)
    {
        if (!_copies.ContainsKey((register, lane)))
            _copies[(register, lane)] = function.NewRegister(register.Type);
        return _copies[(register, lane)];
    }
}
