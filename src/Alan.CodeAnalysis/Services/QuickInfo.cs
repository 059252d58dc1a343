using System.Globalization;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Services;

/// <summary>What an editor shows for a token that is pointed at.</summary>
/// <param name="Span">The token.</param>
/// <param name="Text">The declaration of a name, or the type of any other token's expression; then its value, if that is constant.</param>
public sealed record QuickInfo(TextSpan Span, string Text)
{
    /// <summary>That for a position; null if there is nothing to say.</summary>
    public static QuickInfo? At(SemanticModel model, int position)
    {
        ArgumentNullException.ThrowIfNull(model);
        var name = model.FindName(position);
        if (model.GetSymbol(name) is { } symbol)
            return Of(model, name, model.Display(symbol));

        var token = model.Compilation.SyntaxTree.GetRoot().FindToken(position);
        var type = token.Span.Contains(position) ? model.GetTypeOf(token.Parent!) : null;
        return type is null or { Kind: TypeKind.Error or TypeKind.Void } ? null : Of(model, token, model.Display(type));
    }

    private static QuickInfo Of(SemanticModel model, SyntaxToken token, string code) =>
        new(token.Span, model.GetConstantValue(token.Parent!) is IConvertible constant ? $"{code} = {Show(constant)}" : code);

    private static string Show(IConvertible constant) => constant switch
    {
        true => "true",
        false => "false",
        _ => constant.ToString(CultureInfo.InvariantCulture),
    };
}
