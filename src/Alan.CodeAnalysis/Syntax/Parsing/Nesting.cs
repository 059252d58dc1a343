namespace Alan.CodeAnalysis.Syntax;

/// <summary>The things that nest, each up to <see cref="SyntaxLimits.Nesting"/> levels.</summary>
internal enum Nesting
{
    Routines,
    Blocks,
    Statements,
    Expressions,
    Types,
}
