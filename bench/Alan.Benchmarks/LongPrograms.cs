namespace Alan.Benchmarks;

/// <summary>
/// Long programs in Alan, with twins in C: in many small routines, or in one with a variable for every five lines.
/// </summary>
internal static class LongPrograms
{
    private const int LinesPerPiece = 10;

    public static string ManyRoutines(int lines, bool inC)
    {
        var count = lines / (2 * LinesPerPiece);
        var routines = Enumerable.Range(0, count).Select(n => (inC ? $"static int f{n}(int a)\n{{\n    int x;\n    int y;\n" : $"f{n} (a : int) : int\n    x : int;\n    y : int;\n{{\n")
            + $"    x = a + {n};\n    y = total % 9;\n{Piece("x", "y", "a", n)}    total = total + y;\n    return {(n % 10 == 0 ? "x" : $"f{n - 1}(x)")};\n}}\n");
        var calls = Enumerable.Range(0, count).Select(n => $"    total = total + f{n}(total);\n");
        return Program(string.Concat(routines), string.Concat(calls), inC);
    }

    public static string OneRoutine(int lines, bool inC)
    {
        var count = lines / 5;
        var variables = string.Concat(Enumerable.Range(0, count).Select(n => inC ? $"    int v{n};\n" : $"    v{n} : int;\n"));
        var pieces = Enumerable.Range(0, count / 3 + 1).Select(n => (X: $"v{3 * n % count}", Y: $"v{(3 * n + 1) % count}", Z: $"v{(3 * n + 2) % count}", N: n)).Select(v =>
            $"    {v.X} = total + {v.N}; {v.Y} = v{v.N} % 9; {v.Z} = total;\n{Piece(v.X, v.Y, v.Z, v.N)}    total = total + {v.Y};\n");
        return inC ? Program("", variables + string.Concat(pieces), inC) : Program(variables, string.Concat(pieces), inC);
    }

    private static string Piece(string x, string y, string z, int n) => $$"""
            while ({{y}} < 10) {
                if ({{x}} % 3 == {{n % 3}}) {
                    {{x}} = {{x}} * 3 + table[{{n % 100}}];
                } else {
                    {{x}} = {{x}} / 2 - {{z}};
                }
                {{y}} = {{y}} + 1;
            }
            table[{{n * 7 % 100}}] = {{x}} + {{y}};
            total = total - {{x}};

        """;

    private static string Program(string declarations, string statements, bool inC) => inC
        ? $"int scanf(const char *, ...);\nint printf(const char *, ...);\nstatic int total;\nstatic int table[100];\n{declarations}int main(void)\n{{\n    scanf(\"%d\", &total);\n{statements}    printf(\"%d\", total);\n}}\n"
        : $"main () : proc\n    total : int;\n    table : int [100];\n{declarations}{{\n    total = readInteger();\n{statements}    writeInteger(total);\n}}\n";
}
