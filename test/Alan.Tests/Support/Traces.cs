using Alan.CodeAnalysis;
using Alan.Fuzzing;

namespace Alan.Tests.Support;

/// <summary>Programs that fail some calls deep, each with all that it must say. A stack overflow's counts are "many".</summary>
internal static class Traces
{
    private static readonly Dictionary<string, (Language Language, string Source, string Message)> All = new()
    {
        ["an index, in an array that has another name there"] = (Language.Alan, """
            main () : proc v : int [5];
                get (a : reference int [], i : int) : int { return a[i]; }
                pair (b : reference int [], i : int) : int { return get(b, i)
                    + get(b, i + 1); }
            { writeInteger(pair(v, 4)); }
            """, """
            program.alan:2: run-time error: index 5 is out of bounds for an array of length 5
              the array is `a`
              called from `pair` at program.alan:4
              called from `main` at program.alan:5
            """),
        ["the second of two arrays on a line"] = (Language.Alan, """
            main () : proc a : int [9]; b : int [2]; { a[b[0] + 5] = a[b[a[0] + 2]]; }
            """, """
            program.alan:1: run-time error: index 2 is out of bounds for an array of length 2
              the array is `b`
            """),
        ["a row, after a recursion through two routines"] = (Language.Dana, """
            def main
              var m is int [3][4]
              decl odd is int: n as int
              def even is int: n as int
                if n = 0: return: m[n + 1][7]
                return: odd(n - 1)
              def odd is int: n as int
                return: even(n - 1)
              writeInteger: odd(1001)
            """, """
            program.dana:5: run-time error: index 7 is out of bounds for an array of length 4
              the array is `m[n + 1]`
              called from `odd` at program.dana:8, 501 times
              called from `even` at program.dana:6, 500 times
              called from `main` at program.dana:9
            """),
        ["the library, after a recursion with no pattern"] = (Language.Alan, """
            m () : proc s : byte [3];
                put (t : reference byte []) : proc { strcpy(t, "too long"); }
                collatz (n : int) : proc { if (n == 1) put(s);
                    else if (n % 2 == 1) collatz(3 * n + 1);
                    else collatz(n / 2); }
            { collatz(27); }
            """, """
            program.alan:2: run-time error: a string runs past the end of an array of length 3
              called from `collatz` at program.alan:3
              called from `collatz` at program.alan:5, 70 times
              called from `collatz` at program.alan:4, 41 times
              called from `m` at program.alan:6
            """),
        ["a division, after two calls on one line"] = (Language.SimpLanPlus, """
            int f(int n) { if (n == 0) { 1 / n } else { if (n == 2) { f(1) } else { f(n - 1) } } }
            f(4)
            """, """
            program.slp:1: run-time error: division by zero
              called from `f` at program.slp:1, 4 times
              called from `main` at program.slp:2
            """),
        ["two routines of one name on one line"] = (Language.Alan, """
            m () : proc f () : proc g () : proc f () : proc h () : proc { writeInteger(1 / readInteger()); } { h(); } { f(); } { g(); } { f(); }
            """, """
            program.alan:1: run-time error: division by zero
              called from `f` at program.alan:1
              called from `g` at program.alan:1
              called from `f` at program.alan:1
              called from `m` at program.alan:1
            """),
        ["bad input"] = (Language.Cimple, """
            program p
            procedure ask() declare x; { input(x); print(x) }
            { call ask() }.
            """, """
            program.ci:2: run-time error: bad input
              called from `p` at program.ci:3
            """),
        ["a missing result"] = (Language.Alan, """
            m () : proc sign (n : int) : int { if (n > 0) return 1; }
                show () : proc { writeInteger(sign(0)); }
            { show(); }
            """, """
            program.alan:1: run-time error: the function reached its end without returning a result
              called from `show` at program.alan:2
              called from `m` at program.alan:3
            """),
        ["an index, in routines that a try has left"] = (Language.Zeno, """
            function at(i : int) : int var g : array[2, 3] of int return g[1, i] end function
            procedure show(i : int) writeInt(at(i)) end procedure
            program
                try show(9) catch assert true end try
                show(7)
            end program
            """, """
            runtime error: line 1: index out of bounds
              the array is `g[1]`
              called from `show` at program.zeno:2
              called from `program` at program.zeno:5
            """),
        ["a null pointer"] = (Language.Zeno, """
            procedure set(p : int@) @p := 1 end procedure
            program var p : int@ set(p) end program
            """, """
            runtime error: line 1: null dereference
              called from `program` at program.zeno:2
            """),
        ["an assertion, in the value of a global"] = (Language.Zeno, """
            function half(n : int) : int assert n mod 2 = 0 return n div 2 end function
            var size : int := half(7)
            program writeInt(size) end program
            """, """
            runtime error: line 1: assertion failed
              called from `init` at program.zeno:2
            """),
        ["an endless recursion, which has a recursive helper"] = (Language.Cimple, """
            program p
            function down(in n) { if (n > 0) { return (down(in n - 1) + n) }; return (0) }
            procedure ping(in n)
                procedure pong(in n) { if (down(in 3) < 0) { print(n) };
                    if (n / 2 * 2 = n) { call ping(in n + 1) }
                    else { call ping(in n + 1) } }
            { call pong(in n) }
            { call ping(in 0) }.
            """, """
            program.ci:3: run-time error: stack overflow
              called from `pong` at program.ci:6, many times
              called from `pong` at program.ci:5, many times
              called from `ping` at program.ci:7, many times
              called from `p` at program.ci:8
            """),
        ["an endless recursion that ends in the library"] = (Language.Alan, """
            m () : proc s : byte [9];
              forever (n : int) : proc a : byte [999]; { strcpy(a, s); strcat(s, a);
                forever(n + strlen(a)); }
            { forever(0); }
            """, """
            program.alan:2: run-time error: stack overflow
              called from `forever` at program.alan:3, many times
              called from `m` at program.alan:4
            """),
        ["an endless recursion, which no try catches"] = (Language.Zeno, """
            procedure forever try forever catch writeInt(0) end try end procedure
            program forever end program
            """, """
            runtime error: line 1: stack overflow
              called from `forever` at program.zeno:1, many times
              called from `program` at program.zeno:2
            """),
        ["a frame that is too large"] = (Language.Zeno, """
            procedure down(n : int) if n > 0 then down(n - 1) else huge end if end procedure
            procedure huge var a, b, c, d, e, f, g, h : array[16777216] of real var i : int := readInt
                a[i] := 1.0 b := a c := b d := c e := d f := e g := f h := g writeReal(h[readInt]) end procedure
            program down(3) end program
            """, """
            runtime error: line 2: stack overflow
              called from `down` at program.zeno:1, many times
              called from `program` at program.zeno:4
            """),
    };

    public static TheoryData<string> Names => [.. All.Keys];

    public static Case Named(string name)
    {
        var (language, source, message) = All[name];
        return new(new(language, source), new("", Outcome.RuntimeError, message + "\n"));
    }
}
