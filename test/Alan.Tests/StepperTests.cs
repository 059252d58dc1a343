using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Execution;
using Alan.CodeAnalysis.Quads;
using Alan.Fuzzing.Generation;

namespace Alan.Tests;

public sealed class StepperTests
{
    private const string Nested = """
        main () : proc
          v : int [3];
          k : int;
          walk (n : int, cell : reference int, all : reference int []) : proc
            touch () : proc
            { cell = n; }
          {
            if (n > 1)
              walk(n - 1, all[n], all);
            else
              touch();
          }
        {
          k = 5;
          walk(2, k, v);
          writeInteger(v[2]);
        }
        """;

    [Theory]
    [InlineData(1, 14), InlineData(3, 14), InlineData(4, 8), InlineData(5, 6), InlineData(7, 8), InlineData(9, 9), InlineData(99, null)]
    public void A_breakpoint_moves_to_the_next_code_of_its_own_routine(int line, int? expected)
    {
        using var stepper = Start(Nested, Language.Alan);
        Assert.Equal(expected, stepper.FindBreakpointLine(line));
    }

    [Theory]
    [InlineData("Alan", Nested, "14 15 8 9 8 11 6 6 12 12 16 17")]
    [InlineData("Alan", "m () : proc k : int; {\n while (k < 2) k = k + 1;\n}", "2 2 2 3")]
    [InlineData("Dana", "def m\n var k is int\n loop:\n  k := k + 1\n  if k > 1:\n   break\n writeInteger: k", "4 5 4 5 6 7 7")]
    [InlineData("Cimple", "program p declare k; {\n while (k < 1) {\n  k := k + 1\n };\n print(k)\n}.", "2 3 2 5 6")]
    [InlineData("SimpLanPlus", "int f(int n) {\n n + 1\n}\nf(1)", "4 2 4 4")]
    [InlineData("Zeno", "program\n var i : int\n for i := 1...2 do\n  writeInt(i)\n end for\nend program", "1 3 4 3 4 3 6 6")]
    public void A_step_goes_to_the_next_line(string language, string source, string lines)
    {
        using var stepper = Start(source, Language.FromName(language));
        var visited = new List<int>();
        for (; stepper.State != StepperState.Ended; stepper.Step())
            visited.Add(stepper.Line);
        Assert.Equal((lines, true), (string.Join(' ', visited), stepper.Result.Success));
        Assert.Empty(stepper.GetStack());
    }

    [Fact]
    public void Steps_go_over_and_out_of_calls_and_breakpoints_stop_them()
    {
        using var stepper = Start(Nested);
        stepper.Step(StepKind.Over);
        stepper.Breakpoints.Add(11);
        Assert.Equal((StepperState.AtBreakpoint, 11, 3), (stepper.Step(StepKind.Over), stepper.Line, stepper.CallCount));
        Assert.Equal((StepperState.Paused, 12, 3), (stepper.Step(StepKind.Over), stepper.Line, stepper.CallCount));
        Assert.Equal((StepperState.Paused, 2), (stepper.Step(StepKind.Out), stepper.CallCount));
        Assert.Equal((StepperState.Ended, StepperState.Ended), (stepper.Continue(), stepper.Step()));
    }

    [Fact]
    public void The_stack_has_static_parents_and_what_references_refer_to()
    {
        using var stepper = Start(Nested);
        stepper.Breakpoints.Add(6);
        stepper.Continue();
        var before = stepper.GetStack();
        stepper.Step();
        Assert.Equal(
            [
                "touch, line 6",
                "walk, line 11: n = 1, cell -> v[2] = 0, all -> v = [0, 0, 0]",
                "walk, line 9: n = 2, cell -> k = 5, all -> v = [0, 0, 0]",
                "main, line 15: v = [0, 0, 0], k = 5",
            ],
            before.Select(frame => frame.ToString()));
        Assert.Equal([2, 0, 0, null], before.Select(frame => frame.StaticParent?.Depth));
        Assert.Equal(1, stepper.GetStack()[^1].Variables[0].Value.Elements[2].Scalar);
        Assert.Equal([3, 2, 0], stepper.GetStack(maxFrames: 1).Select(frame => frame.Depth));
        Assert.Equal("[0, ...]", stepper.GetStack(maxElements: 1)[^1].Variables[0].Value.ToString());
    }

    [Fact]
    public void Pointers_name_their_targets_and_an_error_leaves_the_stack_in_view()
    {
        const string Source = """
            procedure dive(n : int, p : int@)
              var m : array[2, 2] of int
              var none : real@
              var s : string := "a"
              if n = 0 then
                var inner : boolean := true
                assert false
              end if
              dive(n - 1, &m[2, 1])
            end procedure
            program var k : int dive(1, &k) end program
            """;
        using var stepper = Start(Source, Language.Zeno);
        Assert.Equal((StepperState.Ended, RuntimeError.AssertionFailed, 7), (stepper.Continue(), stepper.Result.Error, stepper.Line));
        var stack = stepper.GetStack();
        Assert.Equal("dive, line 7: n = 0, p = &m[2][1], m = [[0, 0], [0, 0]], none = null, s = \"a\", inner = true", stack[0].ToString());
        Assert.Equal("dive, line 9: n = 1, p = &k, m = [[0, 0], [0, 0]], none = null, s = \"a\"", stack[1].ToString());
        Assert.Equal((2, 1), (stack[0].Variables[1].Value.Target.Depth, stack[1].Variables[1].Value.Target.Depth));
    }

    [Fact]
    public void It_waits_for_input_and_a_read_that_waits_has_taken_none()
    {
        var output = new StringWriter();
        const string Source = "m () : proc s : byte [9]; {\n writeString(\"? \");\n writeInteger(readInteger());\n readString(9, s);\n writeString(s);\n}";
        using var stepper = Language.Alan.Compile(Source).CreateStepper(output);
        Assert.Equal((StepperState.NeedsInput, 3, "? "), (stepper.Continue(), stepper.Line, output.ToString()));
        stepper.WriteInput("12");
        Assert.Equal(StepperState.NeedsInput, stepper.Continue());
        stepper.WriteInput("3\nab");
        Assert.Equal((StepperState.NeedsInput, 4, Opcode.Call), (stepper.Continue(), stepper.Line, stepper.Quad.Opcode));
        Assert.Equal((byte)0, stepper.GetStack()[0].Variables[0].Value.Elements[0].Scalar);
        stepper.CloseInput();
        Assert.Equal((StepperState.Ended, "? 123ab"), (stepper.Continue(), output.ToString()));
    }

    [Theory, InlineData("k = k + 1;"), InlineData(";"), InlineData("{ if (false) k = 1; }")]
    public void Cancellation_leaves_an_endless_loop_paused_at_a_quad(string body)
    {
        using var stepper = Start($"m () : proc k : int; {{ while (true) {body} }}");
        using var soon = new CancellationTokenSource(TimeSpan.FromMilliseconds(30));
        Assert.Throws<OperationCanceledException>(() => stepper.Continue(cancellationToken: soon.Token));
        Assert.Equal((StepperState.Paused, StepperState.Paused), (stepper.State, stepper.Step()));
    }

    [Fact]
    public void An_endless_recursion_can_be_looked_at()
    {
        var source = "m () : proc f (n : int) : proc { f(n + 1); } { f(0); }";
        using var stepper = Language.Alan.Compile(source).CreateStepper(TextWriter.Null, new() { MaxMemoryBytes = 1 << 20 });
        stepper.Continue();
        var stack = stepper.GetStack(maxFrames: 3);
        Assert.Equal((RunStatus.MemoryLimit, 4), (stepper.Result.Status, stack.Length));
        Assert.Equal(stack[0].Depth - 1, stack[0].Variables[0].Value.Scalar);
    }

    /// <summary>Going back is running again, so the steps must not depend on how the run was driven.</summary>
    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void Any_way_of_stepping_gives_the_runs_output_and_the_same_places(string name) => Seeded.ForAllSeeds(12, seed =>
    {
        var random = new Random(seed);
        var program = Generator.Generate(Language.FromName(name), seed, isPortable: true);
        var input = string.Concat(program.Input.Where(char.IsAscii));
        var expected = new StringWriter();
        var result = program.Compile().Run(new StringReader(input), expected, new() { MaxSteps = 1_000_000 });
        if (result.Status == RunStatus.StepLimit)
            return;

        var output = new StringWriter();
        var given = 0;
        var places = new List<(long Steps, string Stack)>();
        using var stepper = program.Compile().CreateStepper(output);
        while (stepper.State != StepperState.Ended)
        {
            stepper.Breakpoints.Add(random.Next(400));
            var state = random.Next(5) == 0 ? stepper.Continue(stepper.Steps + random.Next(1, 3000)) : stepper.Step((StepKind)random.Next(3));
            if (state == StepperState.NeedsInput && given < input.Length)
                stepper.WriteInput(input[given..++given]);
            else if (state == StepperState.NeedsInput)
                stepper.CloseInput();
            else if (state != StepperState.Ended && random.Next(20) == 0)
                places.Add((stepper.Steps, string.Join('\n', stepper.GetStack())));
        }

        Assert.Equal((expected.ToString(), result.FullMessage), (output.ToString(), stepper.Result.FullMessage));
        using var again = program.Compile().CreateStepper(TextWriter.Null);
        again.WriteInput(input);
        again.CloseInput();
        foreach (var place in places)
        {
            again.Continue(place.Steps);
            Assert.Equal(place, (again.Steps, string.Join('\n', again.GetStack())));
        }
    });

    private static Stepper Start(string source, Language language = null) => (language ?? Language.Alan).Compile(source).CreateStepper(TextWriter.Null);
}
