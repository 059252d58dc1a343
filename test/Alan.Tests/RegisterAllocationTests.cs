using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Emit.Llvm;
using Alan.CodeAnalysis.Emit.Machine;
using Alan.CodeAnalysis.Low;
using Alan.CodeAnalysis.Low.Steps;
using Alan.CodeAnalysis.Low.TextForm;
using Alan.Fuzzing.Generation;
using Frame = Alan.CodeAnalysis.Emit.Machine.Frame;

namespace Alan.Tests;

/// <summary>On a made-up processor with few registers of two classes.</summary>
public sealed class RegisterAllocationTests
{
    private static readonly CallingConvention Tiny = new(new([0, 1], [2], [9]), new([0], [1], [9]), WordSize: 8, StackAlignment: 16);

    [Fact]
    public void Each_class_has_its_own_registers_and_a_call_needs_saved_ones()
    {
        var (function, frame) = Lay("""
            function f(%i: i32, %x: f64, %j: i32, %y: f64): f64 {
                %k: i32 = add %i, %j
                %z: f64 = call f(%k, %y, %i, %y)
                %sum: f64 = add %z, %x
                %sum: f64 = add %x, %x
                %sum: f64 = add %sum, %x
                check.ne.divisionbyzero %j, %j
                check.ne.divisionbyzero %j, 0
                return %sum
            }
            """);
        Assert.Equal(["Integer 0", "Real 1", "Integer 2", "Real 0"], function.Parameters.Select(parameter => Describe(frame.PlaceOf(parameter.Register))));
        Assert.Equal([new(RegisterClass.Integer, 2), new(RegisterClass.Real, 1)], frame.Saved.Select(saved => saved.Register).OrderBy(register => register.Class));
        Assert.Equal(32, frame.Size);
        Assert.Equal(["Integer 9", "Real 9", "sp + 32", "sp + 40"], frame.Arrivals.Select(arrival => Describe(arrival.From)));
    }

    [Fact]
    public void What_a_loop_uses_least_is_spilled()
    {
        var (function, frame) = Lay("""
            function f(%idle: i32, %a: i32, %b: i32, %c: i32): i32 {
                jump to top
            top:
                %a: i32 = add %a, %b
                branch.lt %a, %c to top else done
            done:
                return %idle
            }
            """);
        Assert.Equal([false, true, true, true], function.Parameters.Select(parameter => frame.PlaceOf(parameter.Register).Register is not null));
    }

    [Fact]
    public void A_register_serves_another_value_in_the_hole_of_an_interval()
    {
        var (function, frame) = Lay("""
            function f(%a: i32, %b: i32, %c: i32): i32 {
                %between: i32 = add %a, 1
                %b: i32 = add %b, %between
                %a: i32 = add %b, %c
                %a: i32 = add %a, %b
                %a: i32 = add %a, %c
                %a: i32 = multiply %c, %c
                return %a
            }
            """);
        Assert.Equal(frame.PlaceOf(function.Parameters[0].Register), frame.PlaceOf(function.Blocks[0].Code[0].Result));
        Assert.All(function.Parameters, parameter => Assert.NotNull(frame.PlaceOf(parameter.Register).Register));
    }

    [Fact]
    public void Occupancy_answers_as_a_plain_array_would() => Seeded.ForAllSeeds(100, seed =>
    {
        var random = new Random(seed);
        var plain = new uint[random.Next(1, 70)];
        using var occupancy = new Occupancy(plain.Length);
        for (var register = 0; register < 32; register++)
        {
            var start = random.Next(plain.Length);
            var end = random.Next(start, plain.Length);
            Assert.Equal(plain[start..(end + 1)].Aggregate((all, set) => all | set), occupancy.TakenDuring(new(start, end, 0)));
            occupancy.Take(new(start, end, 0), register);
            for (var position = start; position <= end; position++)
                plain[position] |= 1u << register;
        }
    });

    [Fact]
    public void Parallel_moves_seem_to_happen_at_once() => Seeded.ForAllSeeds(200, seed =>
    {
        const int Scratch = 6;
        static MachineRegister Numbered(int number) => new(RegisterClass.Integer, (byte)number);
        var random = new Random(seed);
        var sources = Enumerable.Range(0, Scratch).Select(_ => random.Next(Scratch)).ToList();
        var moves = sources.Select((source, target) => new RegisterMove(Numbered(target), Numbered(source), LowType.I32)).ToList();

        var contents = Enumerable.Range(0, Scratch + 1).ToArray();
        while (ParallelMove.TryTakeNext(moves, Numbered(Scratch), default, out var move))
            contents[move.Target.Number] = contents[move.Source.Number];
        Assert.Equal(sources, contents[..Scratch]);
    });

    /// <summary>Liveness is worked out again here, instruction by instruction, from its definition.</summary>
    [Theory, InlineData(true), InlineData(false)]
    public void No_result_overwrites_a_live_value_and_no_call_does(bool isExact) => Seeded.ForAllSeeds(15, seed =>
    {
        var quads = Generator.Generate(Language.Zeno, seed, isPortable: false).Compile(new() { Optimize = true }).GetQuads();
        var module = Pipeline.Run(quads, LlvmBackend.Traits, new(null, DebugLevel.None, default));
        foreach (var function in module.Functions)
        {
            var frame = FrameOf(module, function, isExact);
            foreach (var (instruction, live) in LiveAfterEach(function))
            {
                var others = live.Where(register => register != instruction.Result).Select(frame.PlaceOf).ToList();
                Assert.False(instruction.Result.Exists && others.Contains(frame.PlaceOf(instruction.Result)));
                var isExposed = others.Exists(place => place.Register is { } own && !Tiny.FileOf(own.Class).IsCalleeSaved(own.Number));
                Assert.False(instruction.Op == Op.Call && isExposed);
            }
        }
    });

    private static string Describe(Place place) => place.Register is { } own ? $"{own.Class} {own.Number}" : $"sp + {place.Offset}";

    private static Frame FrameOf(Module module, Function function, bool isExact = true)
    {
        var loops = new LoopForest(function);
        var intervals = LiveIntervals.Of(function, loops, (in instruction) => instruction.Op == Op.Call, isExact);
        return new(module, function, Tiny, intervals, loops, savedFirst: null);
    }

    private static (Function, Frame) Lay(string text)
    {
        var module = LowParser.Parse(text, LlvmBackend.Traits);
        return (module.Main, FrameOf(module, module.Main));
    }

    private static List<(Instruction, Value[])> LiveAfterEach(Function function)
    {
        var liveIn = function.Blocks.ToDictionary(block => block.Id, _ => new HashSet<Value>());
        while (true)
        {
            var found = new List<(Instruction, Value[])>();
            var before = liveIn.Values.Sum(set => set.Count);
            foreach (var block in Enumerable.Reverse(function.Blocks))
            {
                var live = block.Successors.SelectMany(next => liveIn[next]).ToHashSet();
                foreach (var instruction in Enumerable.Reverse(block.Code))
                {
                    found.Add((instruction, [.. live]));
                    live.Remove(instruction.Result);
                    Value[] operands = [instruction.A, instruction.B, instruction.C, .. instruction.Arguments ?? []];
                    live.UnionWith(operands.Where(operand => operand.IsRegister));
                }

                liveIn[block.Id] = live;
            }

            if (liveIn.Values.Sum(set => set.Count) == before)
                return found;
        }
    }
}
