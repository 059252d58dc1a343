namespace Alan.CodeAnalysis.Text;

/// <summary>Characters that word processors, PDFs and Greek keyboards put where ASCII was meant.</summary>
internal static class LookAlikes
{
    private const string GreekLetters = "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧοινκαρυχ";
    private const string GreekTwins = "ABEZHIKMNOPTYXoivkapux";
    private const string CyrillicLetters = "АВЕКМНОРСТХаеорсухі";
    private const string CyrillicTwins = "ABEKMHOPCTXaeopcyxi";

    /// <summary>How far the full-width forms lie above ASCII.</summary>
    private const int FullWidthOffset = 0xFEE0;

    /// <summary>The ASCII that a character stands for, or else the character itself.</summary>
    public static string TwinOf(char character) => Find(character)?.Twin ?? character.ToString();

    /// <summary>Whether a text starts with some ASCII characters, or with what looks like them.</summary>
    public static bool Spell(ReadOnlySpan<char> text, string ascii)
    {
        if (text.Length < ascii.Length)
            return false;

        for (var i = 0; i < ascii.Length; i++)
        {
            var isTwin = Find(text[i])?.Twin is [var twin] && twin == ascii[i];
            if (text[i] != ascii[i] && !isTwin)
                return false;
        }

        return true;
    }

    /// <summary>The ASCII that a character stands for, and its name; null if it resembles none.</summary>
    public static (string Twin, string Name)? Find(char character) => character switch
    {
        '\u2018' or '\u2019' or '\u201A' or '\u201B' => ("'", "a curly single quote"),
        '\u201C' or '\u201D' or '\u201E' or '\u201F' => ("\"", "a curly double quote"),
        '\u00B4' or '\u0384' or '\u2032' => ("'", "an accent"),
        '\u00AB' or '\u00BB' or '\u2033' => ("\"", "a typographic quote"),
        '\u2212' => ("-", "a Unicode minus sign"),
        '\u2013' => ("-", "an en dash"),
        '\u2014' or '\u2015' => ("-", "an em dash"),
        '\u2010' or '\u2011' or '\u2012' => ("-", "a Unicode hyphen"),
        '\u037E' => (";", "a Greek question mark"),
        '\u00D7' or '\u2217' => ("*", "a multiplication sign"),
        '\u00F7' or '\u2044' or '\u2215' => ("/", "a division sign"),
        '\u2264' => ("<=", "a less-or-equal sign"),
        '\u2265' => (">=", "a greater-or-equal sign"),
        '\u2026' => ("...", "an ellipsis"),
        '\u2223' => ("|", "a Unicode bar"),
        '\u02DC' or '\u223C' => ("~", "a Unicode tilde"),
        '\uFB00' => ("ff", "a ligature"),
        '\uFB01' => ("fi", "a ligature"),
        '\uFB02' => ("fl", "a ligature"),
        '\uFB03' => ("ffi", "a ligature"),
        '\uFB04' => ("ffl", "a ligature"),
        >= '\uFF01' and <= '\uFF5E' => (((char)(character - FullWidthOffset)).ToString(), "a full-width character"),
        _ => FindLetter(character, GreekLetters, GreekTwins, "a Greek letter")
            ?? FindLetter(character, CyrillicLetters, CyrillicTwins, "a Cyrillic letter"),
    };

    private static (string Twin, string Name)? FindLetter(char character, string letters, string twins, string name)
    {
        var index = letters.IndexOf(character);
        return index < 0 ? null : (twins[index].ToString(), name);
    }
}
