using System.Text.Json;

namespace Alan.LanguageServer;

/// <summary>What the client said that it understands, as far as that bears on what is sent. Silence means no.</summary>
/// <remarks>
/// Nothing needs asking about UTF-16 positions, or about the kinds of symbol and completion in use: every client has them.
/// </remarks>
internal sealed class ClientCapabilities(JsonElement declared)
{
    /// <summary>The first of the client's formats that the protocol defines.</summary>
    public string HoverFormat { get; } =
        declared.At("textDocument.hover.contentFormat").AsStrings()?.FirstOrDefault(format => format is "markdown" or "plaintext")
        ?? "plaintext";

    public bool HasNestedSymbols { get; } = declared.At("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport").IsTrue();

    public bool HasActionLiterals { get; } = declared.At("textDocument.codeAction.codeActionLiteralSupport").IsObject();

    public bool HasPreferredActions { get; } = declared.At("textDocument.codeAction.isPreferredSupport").IsTrue();

    public bool AppliesEdits { get; } = declared.At("workspace.applyEdit").IsTrue();

    public bool HasRelatedInformation { get; } = declared.At("textDocument.publishDiagnostics.relatedInformation").IsTrue();

    public bool HasDiagnosticVersions { get; } = declared.At("textDocument.publishDiagnostics.versionSupport").IsTrue();

    public bool PreparesRenames { get; } = declared.At("textDocument.rename.prepareSupport").IsTrue();

    public bool HasLabelOffsets { get; } =
        declared.At("textDocument.signatureHelp.signatureInformation.parameterInformation.labelOffsetSupport").IsTrue();

    public SemanticTokens SemanticTokens { get; } = new(
        declared.At("textDocument.semanticTokens.tokenTypes").AsStrings(),
        declared.At("textDocument.semanticTokens.tokenModifiers").AsStrings());

    /// <summary>Whether a fix must be a command, upon which the server asks for the edit.</summary>
    public bool TakesFixesAsCommands => !HasActionLiterals && AppliesEdits;
}
