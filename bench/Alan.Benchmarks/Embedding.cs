using System.Diagnostics;
using Alan.CodeAnalysis;
using Jint;
using Lua;

namespace Alan.Benchmarks;

/// <summary>The engine beside Jint and Lua-CSharp. Each has the same routines, and they must give the same results.</summary>
internal static class Embedding
{
    private const int Rounds = 8;

    private const string InAlan = """
        main () : proc
          next (n : int) : int { return n + 1; }
          ask (n : int) : int sum : int; { while (n > 0) { sum = (sum + price(n)) % 1000; n = n - 1; } return sum; }
          sums (n : int) : int sum : int; { while (n > 0) { sum = (sum * 3 + n) % 10007; n = n - 1; } return sum; }
          fib (n : int) : int { if (n < 2) return n; return fib(n - 1) + fib(n - 2); }
          sieve (n : int) : int marks : int [100000]; i : int; j : int; count : int;
          {
            i = 2;
            while (i < n) {
              if (marks[i] == 0) { count = count + 1; j = i + i; while (j < n) { marks[j] = 1; j = j + i; } }
              i = i + 1;
            }
            return count;
          }
        { }
        """;

    private const string InJavaScript = """
        function next(n) { return n + 1; }
        function ask(n) { let sum = 0; while (n > 0) { sum = (sum + price(n)) % 1000; n = n - 1; } return sum; }
        function sums(n) { let sum = 0; while (n > 0) { sum = (sum * 3 + n) % 10007; n = n - 1; } return sum; }
        function fib(n) { if (n < 2) return n; return fib(n - 1) + fib(n - 2); }
        function sieve(n) {
          const marks = new Array(100000).fill(0);
          let count = 0;
          for (let i = 2; i < n; i++) {
            if (marks[i] === 0) { count++; for (let j = i + i; j < n; j += i) marks[j] = 1; }
          }
          return count;
        }
        """;

    private const string InLua = """
        function next(n) return n + 1 end
        function ask(n) local sum = 0 while n > 0 do sum = (sum + price(n)) % 1000 n = n - 1 end return sum end
        function sums(n) local sum = 0 while n > 0 do sum = (sum * 3 + n) % 10007 n = n - 1 end return sum end
        function fib(n) if n < 2 then return n end return fib(n - 1) + fib(n - 2) end
        function sieve(n)
          local marks, count = {}, 0
          for i = 1, 100000 do marks[i] = 0 end
          for i = 2, n - 1 do
            if marks[i] == 0 then count = count + 1 for j = i + i, n - 1, i do marks[j] = 1 end end
          end
          return count
        end
        """;

    private static readonly Workload[] Workloads =
    [
        new("A call from the host", "next", Argument: 7, Calls: 500_000, Units: 500_000),
        new("A call of the host, in a loop", "ask", Argument: 500_000, Calls: 1, Units: 500_000),
        new("A round of arithmetic", "sums", Argument: 1_000_000, Calls: 1, Units: 1_000_000),
        new("A recursive call", "fib", Argument: 26, Calls: 1, Units: 392_835),
        new("A cell of a sieve", "sieve", Argument: 100_000, Calls: 3, Units: 300_000),
    ];

    public static void Compare()
    {
        var options = new CompilationOptions { Optimize = true, HostRoutines = [HostRoutine.Create("price", (int item) => item * 10)] };
        using var instance = Compilation.Create(Language.Alan.ParseText(InAlan), options).Prepare().Instantiate();
        using var jint = new Engine().SetValue("price", (int item) => item * 10).Execute(InJavaScript);
        using var lua = LuaState.Create();
        lua.Environment["price"] = new LuaFunction((context, _) => new(context.Return(context.GetArgument<int>(0) * 10)));
        Wait(lua.DoStringAsync(InLua));

        Func<string, int, int>[] engines =
        [
            (name, argument) => instance.Call<int>(name, argument),
            (name, argument) => (int)jint.Invoke(name, argument).AsNumber(),
            (name, argument) => Wait(lua.CallAsync(lua.Environment[name], [argument]))[0].Read<int>(),
        ];
        Workbench.Table("Work", "Our ns", "Jint, against us", "Lua-CSharp, against us");
        foreach (var workload in Workloads)
        {
            var seconds = LeastSeconds(workload, engines);
            Workbench.Row(workload.Title, seconds[0] * 1e9 / workload.Units, seconds[1] / seconds[0], seconds[2] / seconds[0]);
        }
    }

    private static T Wait<T>(ValueTask<T> task) => task.IsCompletedSuccessfully ? task.Result : task.AsTask().GetAwaiter().GetResult();

    // They take turns, so that a slow spell falls on all alike. The first rounds let the JIT finish.
    private static double[] LeastSeconds(Workload workload, Func<string, int, int>[] engines)
    {
        if (engines.Select(engine => engine(workload.Routine, workload.Argument)).Distinct().Count() > 1)
            throw new InvalidOperationException($"The engines differ on `{workload.Routine}`.");

        var least = engines.Select(_ => double.MaxValue).ToArray();
        for (var round = 0; round < Rounds; round++)
        {
            foreach (var (index, engine) in engines.Index())
            {
                var start = Stopwatch.GetTimestamp();
                for (var call = 0; call < workload.Calls; call++)
                    engine(workload.Routine, workload.Argument);
                least[index] = Math.Min(least[index], Stopwatch.GetElapsedTime(start).TotalSeconds);
            }
        }

        return least;
    }

    /// <summary>Some calls of a routine, which together do a number of the things that the title names.</summary>
    private sealed record Workload(string Title, string Routine, int Argument, int Calls, int Units);
}
