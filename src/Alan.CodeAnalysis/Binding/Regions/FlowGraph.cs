using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Binding;

/// <summary>The points of a routine, and the ways from each to the next.</summary>
internal sealed class FlowGraph : BoundTreeWalker
{
    private readonly Dictionary<LabelSymbol, FlowPoint> _labels = [];
    private readonly List<(FlowPoint From, LabelSymbol To)> _jumps = [];

    /// <summary>The points from which control comes to the next one. There are none after a jump.</summary>
    private List<FlowPoint> _open = [];
    private FlowPoint? _handler;

    public FlowGraph(BoundRoutine routine)
    {
        Routine = routine;
        Exit = new(routine.Syntax);
        Add(new(routine.Syntax));
        Visit(routine.Body);
        Add(Exit);

        // In a wrong program a label may be placed nowhere.
        foreach (var (from, to) in _jumps)
            from.Next.Add(_labels.GetValueOrDefault(to, Exit));
    }

    public BoundRoutine Routine { get; }

    public List<FlowPoint> Points { get; } = [];

    public FlowPoint Exit { get; }

    // Each node starts with a point, so that a region that uses no variable is on the graph too.
    public override void Visit(BoundNode? node)
    {
        if (node is not null)
            Add(new(node.Syntax));
        base.Visit(node);
    }

    public override void VisitBlock(BoundBlock node)
    {
        foreach (var local in node.Locals)
            Add(new(node.Syntax) { Variable = local, Access = AccessKind.Replace });
        DefaultVisit(node);
    }

    public override void VisitAssignment(BoundAssignment node)
    {
        var store = Locate(node.Target, AccessKind.Assign);
        Visit(node.Value);
        Add(store);
    }

    public override void VisitIf(BoundIf node) =>
        Choose(node, node.Clauses.Select(clause => (clause.Condition, (BoundNode)clause.Body)), node.Else);

    public override void VisitConditional(BoundConditional node) => Choose(node, [(node.Condition, node.WhenTrue)], node.WhenFalse);

    public override void VisitLoop(BoundLoop node)
    {
        var top = Add(new(node.Syntax));
        Visit(node.While);
        if (node.While is not (null or BoundLiteral { Value: true }))
            JumpTo(node.Labels.Break);
        Visit(node.Body);
        Place(node.Labels.Continue, node);
        Visit(node.Until);
        LeadTo(top);
        if (node.Until is null or BoundLiteral { Value: false })
            _open = [];
        Place(node.Labels.Break, node);
    }

    public override void VisitFor(BoundFor node)
    {
        Visit(node.First);
        Visit(node.Last);
        if (!FlowAnalysis.SurelyRuns(node))
            JumpTo(node.Labels.Break);
        var top = Add(Locate(node.Index, AccessKind.Assign));
        Visit(node.Body);
        Place(node.Labels.Continue, node);
        LeadTo(top);
        Place(node.Labels.Break, node);
    }

    public override void VisitLabeled(BoundLabeled node)
    {
        Place(node.Label, node);
        Visit(node.Statement);
    }

    public override void VisitGoto(BoundGoto node)
    {
        Visit(node.Condition);
        JumpTo(node.Label);
        if (node.Condition is null)
            _open = [];
    }

    public override void VisitReturn(BoundReturn node)
    {
        Visit(node.Value);
        LeadTo(Exit);
        _open = [];
    }

    public override void VisitTry(BoundTry node)
    {
        var outer = _handler;
        var handler = new FlowPoint(node.Syntax);
        _handler = handler;
        Visit(node.Body);
        _handler = outer;

        var afterBody = _open;
        _open = [];
        Add(handler);
        Visit(node.Handler);
        _open.AddRange(afterBody);
        Add(new(node.Syntax));
    }

    public override void VisitVariable(BoundVariable node) => Add(Locate(node, AccessKind.Read));

    public override void VisitIndex(BoundIndex node) => Add(Locate(node, AccessKind.Read));

    public override void VisitUnary(BoundUnary node)
    {
        if (node.IsPlace)
            Add(Locate(node, AccessKind.Read));
        else if (node.Operator == UnaryOperator.AddressOf)
            Add(Locate(node.Operand, AccessKind.Update | AccessKind.Expose));
        else
            DefaultVisit(node);
    }

    public override void VisitBinary(BoundBinary node)
    {
        Visit(node.Left);
        List<FlowPoint> skipping = node.ShortCircuits ? [.. _open] : [];
        Visit(node.Right);
        _open.AddRange(skipping);
        Add(new(node.Syntax));
    }

    // What is passed by reference is used during the call, and so after all the arguments have been evaluated.
    public override void VisitCall(BoundCall node)
    {
        var uses = new List<FlowPoint>();
        foreach (var (index, argument) in node.Arguments.Index())
        {
            var mayChange = !node.Routine.IsLibrary || node.Routine.Builtin.Writes(index);
            if (node.Routine.Parameters[index].Mode == PassingMode.Value)
                Visit(argument);
            else
                uses.Add(Locate(argument, mayChange ? AccessKind.Update : AccessKind.Read));
        }

        foreach (var use in uses)
            Add(use);
        Add(new(node.Syntax) { Callee = node.Routine });
    }

    /// <summary>Evaluates what finds a place, and returns the point, still to be added, that then uses it.</summary>
    private FlowPoint Locate(BoundExpression place, AccessKind access)
    {
        if (StackGuard.IsLow)
            return StackGuard.Continue(next => Locate(next.place, next.access), (place, access));

        switch (place)
        {
            case BoundVariable use:
                return new(use.Syntax) { Variable = use.Variable, Access = access };
            case BoundIndex element:
                var array = Locate(element.Array, access & ~AccessKind.Replace);
                Visit(element.Index);
                return array;
            case BoundUnary { Operator: UnaryOperator.Dereference } target:
                Visit(target.Operand);
                return new(target.Syntax) { Pointee = target.Type, Access = access & AccessKind.Update };
            case BoundUnary step when step.Operator.ChangesOperand():
                return LocateAfter(step, access);
            default:
                Visit(place);
                return new(place.Syntax);
        }
    }

    // `inc x` updates its operand, and is then that place.
    private FlowPoint LocateAfter(BoundUnary step, AccessKind access)
    {
        var update = Add(Locate(step.Operand, AccessKind.Update | AccessKind.Replace));
        var allowed = update.Access.HasFlag(AccessKind.Replace) ? access : access & ~AccessKind.Replace;
        return new(step.Syntax) { Variable = update.Variable, Pointee = update.Pointee, Access = allowed };
    }

    private void Choose(BoundNode choice, IEnumerable<(BoundExpression Condition, BoundNode Body)> clauses, BoundNode? otherwise)
    {
        var ends = new List<FlowPoint>();
        foreach (var (condition, body) in clauses)
        {
            Visit(condition);
            var test = Add(new(choice.Syntax));
            Visit(body);
            ends.AddRange(_open);
            _open = [test];
        }

        Visit(otherwise);
        _open.AddRange(ends);
        Add(new(choice.Syntax));
    }

    private void Place(LabelSymbol label, BoundStatement statement) => _labels[label] = Add(new(statement.Syntax));

    private void JumpTo(LabelSymbol label) => _jumps.AddRange(_open.Select(point => (point, label)));

    private void LeadTo(FlowPoint target)
    {
        foreach (var point in _open)
            point.Next.Add(target);
    }

    private FlowPoint Add(FlowPoint point)
    {
        LeadTo(point);
        point.Handler = _handler;
        Points.Add(point);
        _open = [point];
        return point;
    }
}
