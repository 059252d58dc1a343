using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Binding;

/// <summary>Runs a body, and a handler if that raises a run-time error.</summary>
public sealed class BoundTry : BoundStatement
{
    internal BoundTry(SyntaxNode syntax, BoundStatement body, BoundStatement handler) : base(syntax)
    {
        Body = body;
        Handler = handler;
    }

    /// <summary>What is protected.</summary>
    public BoundStatement Body { get; }

    /// <summary>What runs after an error.</summary>
    public BoundStatement Handler { get; }

    /// <inheritdoc/>
    public override IEnumerable<BoundNode> Children => [Body, Handler];

    internal override void Accept(BoundTreeWalker walker) => walker.VisitTry(this);
}
