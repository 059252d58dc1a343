using System.Security;
using System.Text;

namespace Alan.SyntaxGenerator;

/// <summary>Collects the text of documented C# types and their members.</summary>
internal sealed class CodeWriter
{
    private readonly StringBuilder _code = new();

    /// <summary>A text as code within a summary.</summary>
    public static string Quote(string text) =>
        $"<c>{SecurityElement.Escape(text).Replace("&apos;", "'", StringComparison.Ordinal)}</c>";

    public void Line(string text) => _code.Append(text).Append('\n');

    public void OpenType(string summary, string declaration) => Line($"\n/// <summary>{summary}</summary>\n{declaration}\n{{");

    public void CloseType() => Line("}");

    /// <summary>Writes a line of the open type.</summary>
    public void Member(string text) => Line("    " + text);

    public void Member(string summary, string declaration)
    {
        Member($"/// <summary>{summary}</summary>");
        Member(declaration);
    }

    public override string ToString() => _code.ToString();
}
