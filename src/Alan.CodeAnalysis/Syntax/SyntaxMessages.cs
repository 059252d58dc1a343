using System.Text;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Text;
using static Alan.CodeAnalysis.Diagnostics.Message;
using static Alan.CodeAnalysis.Text.Printable;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>Codes 1 to 99 are about the file, 101 to 199 about tokens, and 201 to 249 about the grammar.</summary>
internal static class SyntaxMessages
{
    public static Message TooLarge() => Error(1, "the source is larger than the limit of 16 MiB");

    public static Message NotText() => Error(2, "this is a binary file, not the text of a program");

    public static Message Empty() => Error(3, "the file is empty: it holds no program");

    public static Message TooDeep(string what) => Error(4, $"{what} are nested deeper than the limit of 1,000 levels");

    public static Message ChainTooLong() => Error(5, "this chain is too long: the limit that always works is 10,000 links");

    public static Message UnknownCharacter(Rune character, bool namesHaveUnderscores)
    {
        var codePoint = character.IsAscii ? "" : $" (U+{character.Value:X4})";
        var restOfRule = namesHaveUnderscores ? "" : ", and has no underscores";
        var advice = character.Value == '_' ? $"; a name starts with a letter{restOfRule}" : "";
        return Error(101, $"the character {Quote(character.ToString())}{codePoint} cannot be used here{advice}");
    }

    public static Message LookAlike(char character, string name, string twin) =>
        Error(102, $"`{character}` is {name} (U+{(int)character:X4}), not the ASCII `{twin}`");

    /// <summary>Names the first look-alike in a marker.</summary>
    public static Message LookAlike(ReadOnlySpan<char> marker, string meant)
    {
        var character = marker[marker.IndexOfAnyExceptInRange('\0', '\x7F')];
        return LookAlike(character, LookAlikes.Find(character)!.Value.Name, meant);
    }

    public static Message UnclosedComment(string close) => Error(103, $"this comment is never closed with `{close}`");

    public static Message UnclosedLiteral(char quote) => Error(104, $"this literal is not closed with `{quote}` on its line");

    public static Message BadEscape(string escape, string known)
    {
        var lacksDigits = escape == "\\x" && known.Contains('x');
        var escapes = string.Join(' ', known.Select(letter => letter == 'x' ? "\\xHH" : $"\\{letter}"));
        var text = lacksDigits ? "`\\x` needs exactly two hexadecimal digits" : $"{Quote(escape)} is not an escape; there are {escapes}";
        return Error(105, text);
    }

    public static Message NotOneByte(int count) => Error(106, $"a character literal holds exactly one byte, but this has {count}");

    public static Message ControlCharacter(char character) =>
        Error(107, $"the control character U+{(int)character:X4} must be written as an escape");

    public static Message NameTooLong(int limit) => Error(108, $"a name may have at most {limit} characters");

    public static Message LetterAfterNumber() => Error(109, "a letter cannot directly follow a number");

    public static Message RealTooLarge() => Error(110, "this number is too large for a real");

    public static Message ForeignSymbol(string written, string meant) =>
        Error(111, $"`{written}` is written `{meant}` in this language");

    public static Message ForeignComment(string written, string meant, bool mayBeOperator = false) =>
        Error(112, (mayBeOperator, written) switch
        {
            (true, "//") => $"`//` means nothing in this language: division is written `/`, and a comment starts with `{meant}`",
            (true, _) => $"`{written}` is not an operator in this language, and a comment starts with `{meant}`",
            (false, _) => $"a comment starts with `{meant}` in this language, not with `{written}`",
        });

    public static Message Expected(string what, string found) =>
        Error(201, $"expected {what}, but found {found}") with { FixIsGuess = true };

    public static Message TextAfterProgram(string what = "program") =>
        Error(202, $"the {what} has ended, and nothing but comments may follow");

    public static Message ChainedComparison() => Error(203, "comparisons do not chain; compare twice, and join the two conditions");

    public static Message WrongOperator(string written, string meant, string purpose) =>
        Error(204, $"{purpose} is written `{meant}`, not `{written}`") with { FixIsGuess = true };

    public static Message ForeignDeclaration(string form) => Error(205, $"a declaration is written `{form}` in this language");

    public static Message MisplacedDeclaration(string rule) => Error(206, $"a declaration cannot stand here: {rule}");
}
