using System.IO.Pipes;
using System.Text;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Execution;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Services;
using Alan.CodeAnalysis.Symbols;
using Alan.Fuzzing;
using Alan.Fuzzing.Generation;

namespace Alan.Tests;

public sealed class HostingTests
{
    private const string Shop = """
        main () : proc
          calls : int;
          name : byte [8];
          total (n : int) : int { calls = calls + 1; return price(n) + 1; }
          fill (cells : reference int [], n : int) : proc { while (n > 0) { n = n - 1; cells[n] = n * n; } }
          same (a : reference int [], b : reference int []) : int { a[0] = 1; b[0] = 2; return a[0]; }
          bump (n : reference int) : proc { n = n + 1; }
          at (cells : reference int [], i : int) : int { calls = 7; i = cells[i]; calls = 8; return i; }
          outer (cells : reference int []) : int { return at(cells, 5); }
          spin () : proc { while (true) ; }
          deep (n : int) : int { return deep(n + 1) + 1; }
          say (text : reference byte []) : proc { writeString(text); }
          ask () : int { return readInteger(); }
        { calls = 100; strcpy(name, "shop"); }
        """;

    private static readonly HostRoutine Price = HostRoutine.Create("price", (int item) => item * 10);

    public static TheoryData<bool> Both => [false, true];

    [Theory]
    [InlineData("Alan", "m () : proc calls : int; total (n : int) : int { calls = calls + 1; return price(n) + 1; } { calls = 5; }")]
    [InlineData("Dana", "def m\n var calls is int\n def total is int: n as int\n  calls := calls + 1\n  return: price(n) + 1\n calls := 5")]
    [InlineData("Cimple", "program m declare calls; function total(in n) { calls := calls + 1; return(price(in n) + 1) } { calls := 5 }.")]
    [InlineData("SimpLanPlus", "int calls; int total(int n) { calls = calls + 1; price(n) + 1 } calls = 5;")]
    [InlineData("Zeno", "var calls : int := 5 function total(n : int) : int inc calls return price(n) + 1 end function")]
    [InlineData("Zeno", "program var calls : int function total(n : int) : int inc calls return price(n) + 1 end function calls := 5 end program")]
    public void A_host_and_a_program_call_each_other_and_share_its_variables(string language, string source)
    {
        foreach (var optimize in (bool[])[false, true])
        {
            var compilation = Compile(Language.FromName(language), source, optimize, Price);
            using var instance = compilation.Prepare().Instantiate();
            Assert.Equal((31, 41, 7), (instance.Call<int>("total", 3), instance.Call<int>("total", 4), instance.Get<int>("calls")));
            instance.Set("calls", 50);
            instance.Call("total", 0);
            Assert.Equal(51, instance.Get<object>("calls"));

            using var other = compilation.Prepare().Instantiate();
            Assert.Equal(5, other.Get<int>("calls"));
            Assert.True(optimize || compilation.GetQuads().ToString().Contains("price", StringComparison.Ordinal));
        }
    }

    [Theory, MemberData(nameof(Both))]
    public void A_value_result_has_a_copy_of_its_own_that_comes_back_only_on_a_return(bool optimize)
    {
        var source = """
            procedure twice(valres a : int, valres b : int) a := a + 1 b := b + 10 end procedure
            procedure mixed(valres a : int, var b : int) a := a + 1 b := b + 10 end procedure
            procedure fail(valres a : int, var b : int) a := 5 b := 6 assert false end procedure
            """;
        using var instance = Compile(Language.Zeno, source, optimize).Prepare().Instantiate();
        int[] cell = [0];
        instance.Call("twice", cell, cell);
        Assert.Equal(10, cell[0]);
        instance.Call("mixed", cell, cell);
        Assert.Equal(11, cell[0]);

        int[] other = [0];
        Assert.Throws<ProgramException>(() => instance.Call("fail", cell, other));
        Assert.Equal((11, 6), (cell[0], other[0]));
    }

    [Theory, MemberData(nameof(Both))]
    public void Arrays_pass_by_reference(bool optimize)
    {
        using var shop = OpenShop(optimize);
        var cells = new int[4];
        shop.Call("fill", cells, 4);
        Assert.Equal([0, 1, 4, 9], cells);
        Assert.Equal((2, 1), (shop.Call<int>("same", cells, cells), shop.Call<int>("same", cells, new int[1])));

        int[] cell = [41];
        shop.Call("bump", cell);
        Assert.Equal(42, cell[0]);
        Assert.Equal("shop", shop.Get<string>("name"));
        shop.Set("name", "store");
        Assert.Equal("store\0\0\0"u8.ToArray(), shop.Get<byte[]>("name"));
    }

    [Theory, MemberData(nameof(Both))]
    public void An_error_names_its_place_keeps_what_was_stored_and_leaves_the_instance_usable(bool optimize)
    {
        using var shop = OpenShop(optimize);
        var error = Assert.Throws<ProgramException>(() => shop.Call("outer", new int[2]));
        Assert.Equal((RunStatus.RuntimeError, RuntimeError.IndexOutOfBounds, 8, "cells"), (error.Status, error.Error, error.Line, error.ArrayName));
        Assert.Equal(("outer", 9), (Assert.Single(error.Callers).Routine.Name, error.Callers[0].Line));
        Assert.Equal((7, 11), (shop.Get<int>("calls"), shop.Call<int>("total", 1)));
    }

    [Fact]
    public void Limits_count_for_each_call()
    {
        var output = new StringWriter();
        var limits = new RunLimits { MaxSteps = 100_000, MaxOutputBytes = 4, MaxMemoryBytes = 100_000 };
        using var shop = Compile(Language.Alan, Shop, false, Price).Prepare().Instantiate(TextReader.Null, output, limits);
        RunStatus StatusOf(string name, params object[] arguments) => Assert.Throws<ProgramException>(() => shop.Call(name, arguments)).Status;

        Assert.Equal(RunStatus.StepLimit, StatusOf("spin"));
        Assert.Equal(RunStatus.MemoryLimit, StatusOf("deep", 0));
        Assert.Equal(RunStatus.MemoryLimit, StatusOf("fill", new int[100_000], 1));
        Assert.Equal(RunStatus.OutputLimit, StatusOf("say", "123456"));
        for (var round = 0; round < 30; round++)
            shop.Call("fill", new int[2000], 2000);
        shop.Call("say", "αβ");
        Assert.Equal("1234αβ", output.ToString());
    }

    [Fact]
    public void A_wrong_name_or_argument_is_refused_before_anything_runs()
    {
        using var shop = OpenShop(optimize: false);
        static void Refused(string part, Action call) => Assert.Contains(part, Assert.Throws<ArgumentException>(call).Message, StringComparison.Ordinal);

        Refused("Did you mean `total`?", () => shop.Call("totl", 1));
        Refused("takes 1 argument, but is given 2", () => shop.Call("total", 1, 2));
        Refused("takes `int`, but is given `Int64`", () => shop.Call("total", 1L));
        Refused("but is given `null`", () => shop.Call("total", null));
        Refused("but is given `string[]`", () => shop.Call("say", new string[1]));
        Refused("takes `int[]`, but is given `byte[]`", () => shop.Call("fill", new byte[1], 1));
        Refused("gives `int`, not `string`", () => shop.Call<string>("total", 1));
        Refused("has no result", () => shop.Call<int>("spin"));
        Refused("in brackets", () => shop.Call("total", 1, CancellationToken.None));
        Refused("no variable `n`", () => shop.Get<int>("n"));
        Refused("needs 9 with its final zero", () => shop.Set("name", "12345678"));
        Refused("has 8 elements, but is given 2", () => shop.Set("name", new byte[2]));
        Assert.Equal(100, shop.Get<int>("calls"));
    }

    [Fact]
    public void What_a_host_routine_does_wrong_stops_only_that_call()
    {
        ProgramInstance shop = null;
        int Misbehave(int item) => item switch
        {
            1 => throw new FormatException("no such item"),
            2 => shop.Call<int>("total", 0),
            _ => item,
        };

        var compilation = Compile(Language.Alan, Shop, false, HostRoutine.Create<int, int>("price", Misbehave));
        shop = compilation.Prepare().Instantiate();
        var thrown = Assert.Throws<ProgramException>(() => shop.Call("total", 1));
        Assert.Equal((RunStatus.HostFailed, "test:4: stopped: the host's `price` failed: no such item"), (thrown.Status, thrown.Message));
        Assert.IsType<FormatException>(thrown.InnerException);
        Assert.IsType<InvalidOperationException>(Assert.Throws<ProgramException>(() => shop.Call("total", 2)).InnerException);
        Assert.Equal(4, shop.Call<int>("total", 3));

        shop.Dispose();
        Assert.Throws<ObjectDisposedException>(() => shop.Call("total", 3));
    }

    [Fact]
    public void An_instance_that_its_own_host_routine_disposes_of_finishes_the_call()
    {
        ProgramInstance shop = null;
        int Close(int item)
        {
            shop.Dispose();
            return item;
        }

        shop = Compile(Language.Alan, Shop, false, HostRoutine.Create<int, int>("price", Close)).Prepare().Instantiate();
        Assert.Equal(4, shop.Call<int>("total", 3));
        Assert.Throws<ObjectDisposedException>(() => shop.Get<int>("calls"));
    }

    [Fact]
    public void A_try_does_not_catch_the_hosts_exception_and_a_run_reports_it()
    {
        var fail = HostRoutine.Create("fail", () => { throw new FormatException(); });
        var (result, output) = Compile(Language.Zeno, "program try fail catch writeInt(1) end try end program", false, fail).Interpret();
        Assert.Equal((RunStatus.HostFailed, ""), (result.Status, output));
        Assert.IsType<FormatException>(result.HostException);
    }

    [Fact]
    public void Cancellation_ends_a_loop_and_a_blocked_read_and_loses_no_input()
    {
        using var writer = new AnonymousPipeServerStream(PipeDirection.Out);
        using var reader = new AnonymousPipeClientStream(PipeDirection.In, writer.ClientSafePipeHandle);
        using var shop = Compile(Language.Alan, Shop, false, Price).Prepare().Instantiate(reader, Stream.Null);
        foreach (var name in (string[])["spin", "ask"])
        {
            using var soon = new CancellationTokenSource(TimeSpan.FromMilliseconds(50));
            Assert.Throws<OperationCanceledException>(() => shop.Call(name, [], soon.Token));
        }

        writer.Write("42\n"u8);
        Assert.Equal(42, shop.Call<int>("ask"));
    }

    [Theory, MemberData(nameof(Both))]
    public void Zeno_takes_and_gives_all_its_types(bool optimize)
    {
        const string Source = """
            var names : array[2] of string
            var grid : array[2, 2] of real
            const limit : int := 3
            function mix(r : real, b : boolean, c : char, s : string) : string
              return describe(r * 2.0, not b, c, s)
            end function
            function shifted(v : array[2] of int) : array[2] of int
              v[1] := v[2]
              return v
            end function
            procedure rename
              shout(names)
            end procedure
            """;
        var describe = HostRoutine.Create("describe", (double real, bool truth, char letter, string text) => $"{real} {truth} {letter} {text}");
        var shout = HostRoutine.Create("shout", (string[] texts) => { texts[1] = texts[0].ToUpperInvariant(); });
        using var instance = Compile(Language.Zeno, Source, optimize, describe, shout).Prepare().Instantiate();
        Assert.Equal("3 False x ψ", instance.Call<string>("mix", 1.5, true, 'x', "ψ"));

        int[] pair = [1, 2];
        Assert.Equal([2, 2], instance.Call<int[]>("shifted", pair));
        Assert.Equal([1, 2], pair);

        instance.Set("names", (string[])["ada", ""]);
        instance.Call("rename");
        Assert.Equal(["ada", "ADA"], instance.Get<string[]>("names"));
        instance.Set("grid", (double[])[1, 2, 3, 4]);
        Assert.Equal([1, 2, 3, 4], instance.Get<double[]>("grid"));
        Assert.Throws<ArgumentException>(() => instance.Set("limit", 4));
    }

    [Fact]
    public void Strings_that_nothing_holds_are_freed()
    {
        const string Source = """
            var kept : string
            procedure churn(s : string)
              var i : int
              var t : string
              for i := 1...1000 do t := text(i) end for
              if kept = "" then kept := s end if
            end procedure
            """;
        var text = HostRoutine.Create("text", (int number) => $"{number,100}");
        using var instance = Compile(Language.Zeno, Source, false, text).Prepare().Instantiate(new RunLimits { MaxMemoryBytes = 200_000 });
        for (var round = 0; round < 50; round++)
            instance.Call("churn", $"round {round}");
        Assert.Equal("round 0", instance.Get<string>("kept"));
    }

    [Theory, MemberData(nameof(Both))]
    public void A_host_routine_fills_an_array_before_the_expression_goes_on(bool optimize)
    {
        var load = HostRoutine.Create("load", (string key, byte[] text) => Encoding.ASCII.GetBytes(key.ToUpperInvariant(), text));
        const string Source = "m () : proc s : byte [4]; { s[0] = shrink(1); writeInteger(extend(s[0]) + load(\"ab\", s)); writeString(s); }";
        Assert.Equal("3AB", Compile(Language.Alan, Source, optimize, load).Interpret().Output);
    }

    [Theory, MemberData(nameof(Both))]
    public void A_main_routine_that_is_called_again_has_other_variables(bool optimize)
    {
        const string Source = "m () : proc k : int; again () : int { m(); return k; } { k = k + 1; }";
        using var instance = Compile(Language.Alan, Source, optimize).Prepare().Instantiate();
        instance.Set("k", 7);
        Assert.Equal((7, 7), (instance.Call<int>("again"), instance.Get<int>("k")));
    }

    [Fact]
    public void Host_routines_are_checked_completed_and_refused_by_back_ends()
    {
        var wrong = Compile(Language.Alan, "m () : proc { writeInteger(price('a')); }", false, Price);
        Assert.Equal("the argument for `item` of `price` must be `int`, but this is `byte`", Assert.Single(wrong.GetDiagnostics()).Message);
        Assert.Contains(Completion.GetItems(wrong.GetSemanticModel(), 14), item => item.Symbol is RoutineSymbol { Name: "price" });

        var cimple = Compile(Language.Cimple, "program p { print(price(in 1)) }.", false, Price);
        Assert.All(CodeTarget.Of(Language.Cimple), target =>
            Assert.Contains("`price`", Assert.Throws<NotSupportedException>(() => cimple.GetCode(target)).Message, StringComparison.Ordinal));
        Assert.False(cimple.EmitExecutable(Path.Join(Path.GetTempPath(), "never")).Success);
        Assert.Contains("price", Explorer.CreatePage(cimple), StringComparison.Ordinal);
    }

    [Fact]
    public void A_host_routine_that_the_language_cannot_have_is_refused_at_once()
    {
        HostRoutine[] routines =
        [
            HostRoutine.Create("half", (double real) => real / 2),
            HostRoutine.Create("while", () => 1),
            HostRoutine.Create("two words", () => 1),
            HostRoutine.Create("name", () => "x"),
            HostRoutine.Create("big", (long number) => 1),
            Price,
        ];
        Assert.All(routines, routine => Assert.Throws<ArgumentException>(() => Compile(Language.Alan, "", false, routine, Price)));
    }

    [Fact]
    public void Instances_of_one_program_run_side_by_side()
    {
        var program = Compile(Language.Alan, Shop, true, Price).Prepare();
        Parallel.For(0, 8, thread =>
        {
            using var shop = program.Instantiate();
            for (var round = 0; round < 1000 + thread; round++)
                shop.Call("total", round);
            Assert.Equal(1100 + thread, shop.Get<int>("calls"));
        });
    }

    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void The_optimizer_changes_nothing_that_a_host_can_see(string name)
    {
        var calls = 0;
        Seeded.ForAllSeeds(25, seed =>
        {
            var program = Generator.Generate(Language.FromName(name), seed, isPortable: true);
            var plain = Exercise(program, optimize: false, seed);
            calls += plain.Count(line => line.StartsWith("call", StringComparison.Ordinal));
            Assert.Equal(plain, Exercise(program, optimize: true, seed).Take(plain.Count));
        });
        Assert.True(calls > 25, $"{calls} calls");
    }

    // It ends at the first call that meets a limit, as the optimised one may get further.
    private static List<string> Exercise(TestProgram program, bool optimize, int seed)
    {
        var random = new Random(seed);
        object ValueOf(TypeSymbol type) => (type.IsArray, type.Cell.Kind) switch
        {
            (false, TypeKind.Int) => random.Next(4),
            (false, TypeKind.Byte) => (byte)random.Next(4),
            (false, TypeKind.Bool) => random.Next(2) == 0,
            (false, TypeKind.Real) => 1.5,
            (false, TypeKind.String) => "text",
            (true, _) => HostTypes.Natural(type) is { } array ? Array.CreateInstanceFromArrayType(array, CellsOf(type)) : null,
            _ => null,
        };
        static int CellsOf(TypeSymbol array) => (int)((array.IsOpenArray ? 40 * array.Element.Size : array.Size) / array.Cell.Size);
        static string Show(object value) => value is Array array ? string.Join(",", array.Cast<object>()) : $"{value}";

        var prepared = program.Compile(new() { Optimize = optimize, Optimizer = new() { Verify = true } }).Prepare();
        var output = new MemoryStream();
        using var instance = prepared.Instantiate(new MemoryStream(Encoding.Latin1.GetBytes(program.Input)), output, new() { MaxSteps = 3_000_000 });
        var variables = prepared.Variables.Where(variable => HostTypes.Natural(variable.Type) is not null).ToList();
        var log = new List<string>();
        foreach (var routine in prepared.Routines)
        {
            log.AddRange(variables.Select(variable => $"{variable} {Show(instance.Get<object>(variable.Name))}"));
            if (variables.Find(variable => !variable.IsReadOnly && random.Next(3) == 0) is { } changed)
                instance.Set(changed.Name, ValueOf(changed.Type));

            var arguments = routine.Parameters.Select(parameter => ValueOf(parameter.Type)).ToArray();
            if (arguments.Contains(null))
                continue;
            try
            {
                var hasResult = !routine.ResultType.IsVoid && HostTypes.Natural(routine.ResultType) is not null;
                if (hasResult)
                    log.Add(Show(instance.Call<object>(routine.Name, arguments)));
                else
                    instance.Call(routine.Name, arguments);
            }
            catch (ProgramException exception) when (exception.Status == RunStatus.RuntimeError)
            {
                log.Add($"{exception.Error} {exception.Line}");
            }
            catch (ProgramException)
            {
                break;
            }

            log.Add($"call {routine} {string.Join(' ', arguments.Select(Show))} {Encoding.Latin1.GetString(output.ToArray())}");
        }

        return log;
    }

    private static Compilation Compile(Language language, string source, bool optimize, params HostRoutine[] routines) =>
        Compilation.Create(language.ParseText(source, "test"), new() { Optimize = optimize, Optimizer = new() { Verify = true }, HostRoutines = [.. routines] });

    private static ProgramInstance OpenShop(bool optimize) => Compile(Language.Alan, Shop, optimize, Price).Prepare().Instantiate();
}
