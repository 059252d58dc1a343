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

    /// <summary>Liveness is worked out again here, instruction by instruction, from its definition.</summary>
    [Fact]
    public void No_result_overwrites_a_live_value_and_no_call_does() => Seeded.ForAllSeeds(15, seed =>
    {
        var quads = Generator.Generate(Language.Zeno, seed, isPortable: false).Compile(new() { Optimize = true }).GetQuads();
        var module = Pipeline.Run(quads, LlvmBackend.Traits, new(null, DebugLevel.None, default));
        foreach (var function in module.Functions)
        {
            var frame = FrameOf(module, function);
            foreach (var (instruction, live) in LiveAfterEach(function))
            {
                var others = live.Where(register => register != instruction.Result).Select(frame.PlaceOf).ToList();
                Assert.False(instruction.Result.Exists && others.Contains(frame.PlaceOf(instruction.Result)));
                var isExposed = others.Exists(place => place.Register is { } own && Tiny.FileOf(own.Class).CallerSaved.Contains(own.Number));
                Assert.False(instruction.Op == Op.Call && isExposed);
            }
        }
    });

    private static string Describe(Place place) => place.Register is { } own ? $"{own.Class} {own.Number}" : $"sp + {place.Offset}";

    private static Frame FrameOf(Module module, Function function) =>
        new(module, function, Tiny, LiveIntervals.Of(function, instruction => instruction.Op == Op.Call, default), []);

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
