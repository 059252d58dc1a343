namespace Alan.CodeAnalysis.Quads;

/// <summary>Quads as text that parses back, so that a pass can be tested without a front end.</summary>
/// <remarks><code>
/// program     = { library | literal | routine }                  the last routine is the main one
/// library     = "library" signature "=" BUILTIN
/// literal     = "literal" %N ":" type "=" STRING
/// routine     = "routine" signature "{" [line] { variable | routine | LABEL ":" | quad } "}" [line]
/// signature   = NAME "(" [ parameter { "," parameter } ] ")" [ ":" type ]
/// parameter   = [ "ref" | "valres" ] NAME ":" type
/// variable    = ( "var" | "unallocated" ) ( NAME | $N ) ":" type
/// type        = { "*" | "[" [LENGTH] [ "from" INDEX ] "]" } ( "int" | "byte" | "bool" | "real" | "string" | "void" )
///
/// quad        = [ ( NAME | $N [ ":" type ] ) "=" ] MNEMONIC { "." flag } arguments [ "named" STRING ] [ "catch" LABEL ] [line]
/// flag        = "checked" | "nowrap" | "unsigned" | "implicit" | "explicit" | "statement"
/// arguments   = operands | NAME "(" operands ")" | LABEL | ERROR | operand RELATION operand "," LABEL "," LABEL
/// operand     = [ "&amp;" ] ( NAME | $N | %N ) | 5 | 'a' | true | 1.5 | "text" | "real" "(" BITS ")" | "zero" "(" type ")"
/// line        = "@" NUMBER
/// </code>
/// Each item has a line to itself, and <c>//</c> starts a comment. What follows a dot in a name only tells it from another.
/// </remarks>
internal static class QuadText
{
    /// <param name="program">The program.</param>
    /// <param name="withOrigins">Whether to show source lines and arrays' names too, and which jumps a listing may leave out.</param>
    public static string Print(QuadProgram program, bool withOrigins = false) => new QuadPrinter(program, withOrigins).Print();

    /// <summary>Reads a program, and does not verify it. A quad with no source line gets its line in the text.</summary>
    /// <exception cref="FormatException">The text is malformed. The message starts with the line.</exception>
    public static QuadProgram Parse(string text, string path = "quads", Conventions? conventions = null) =>
        new(QuadParser.Parse(text), path, conventions ?? new Conventions(new NtuaNotation()));
}
