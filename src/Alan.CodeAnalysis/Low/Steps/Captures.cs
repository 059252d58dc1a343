namespace Alan.CodeAnalysis.Low.Steps;

/// <summary>Lambda lifting, by a <see cref="CapturePlan"/>. Afterwards no function names another's slot.</summary>
/// <remarks><code>
/// function inner() {                 function inner(%x: i32, %y: ptr) {
///     %0 = load $x             →         %0 = copy %x
///     store $y, %0                       store %y, %0
/// </code></remarks>
internal sealed class Captures(Module module, CapturePlan plan, Function function, List<Display> displays)
{
    /// <summary>The parameter that holds the value of each slot that cannot change here.</summary>
    private readonly Dictionary<Value, Value> _values = [];

    /// <summary>For each other slot that has moved, an address in hand and its distance from that.</summary>
    private readonly Dictionary<Value, (Value Base, long Offset)> _places = [];

    /// <summary>What this function's own display held before the call.</summary>
    private Value _previousFrame;

    public static void Run(Module module)
    {
        if (!module.Functions.Exists(function => function.Slots.Count > 0))
            return;

        var plan = new CapturePlan(module);
        var displays = module.Functions.ConvertAll(_ => new List<Display>());
        foreach (var (owner, function) in module.Functions.Index().Where(pair => plan.DisplayedBy(pair.Index).Count > 0))
        {
            var display = Display.Gather(module, function, plan.DisplayedBy(owner));
            foreach (var user in plan.DisplayedBy(owner).SelectMany(plan.UsersOf).Append(owner).Distinct())
                displays[user].Add(display);
        }

        foreach (var (index, function) in module.Functions.Index())
            new Captures(module, plan, function, displays[index]).Rewrite(plan.LiftedInto(index));
    }

    private void Rewrite(List<Capture> lifted)
    {
        foreach (var capture in lifted)
            AddParameter(capture);
        function.OuterAddresses.Clear();
        function.OuterPointers.Clear();

        if (lifted.Count > 0 || displays.Count > 0 || function.Contains((in instruction) => CapturesOf(instruction).Count > 0))
            function.Rewrite(Rewrite, OpenDisplays);
    }

    private List<Capture> CapturesOf(Instruction instruction) =>
        instruction is { Op: Op.Call, A.Kind: ValueKind.Function } ? plan.LiftedInto(instruction.A.Index) : [];

    private void AddParameter(Capture capture)
    {
        var slot = module.Slots[capture.Slot.Index];
        var register = function.NewRegister(capture.IsValue ? slot.Storage.Cell.InRegister() : LowType.Ptr, slot.Name.Split('.')[0]);
        var hints = capture.IsValue ? function.OuterPointers : function.OuterAddresses;
        function.Parameters.Add(new(register, hints.GetValueOrDefault(capture.Slot)));
        if (capture.IsValue)
            _values[capture.Slot] = register;
        else
            _places[capture.Slot] = (register, 0);
    }

    private void OpenDisplays(Builder code)
    {
        foreach (var display in displays)
        {
            var frame = code.Load(LowType.Ptr, display.Pointer);
            if (display.Owner == function)
            {
                _previousFrame = frame;
                frame = display.Frame;
                code.Store(LowType.Ptr, display.Pointer, frame);
            }

            foreach (var (slot, offset) in display.Offsets)
                _places[slot] = (frame, offset);
        }
    }

    private void Rewrite(Builder code, Instruction instruction)
    {
        if (instruction.Op == Op.Load && _values.TryGetValue(instruction.A, out var value))
        {
            code.Copy(instruction.Result, value);
            return;
        }

        if (instruction.Op == Op.Return && _previousFrame.Exists)
            code.Store(LowType.Ptr, displays.Single(display => display.Owner == function).Pointer, _previousFrame);

        instruction = WithAddressFolded(instruction).WithOperands(operand => AddressOf(code, operand));
        if (CapturesOf(instruction) is { Count: > 0 } captures)
        {
            var extra = captures.Select(capture => ArgumentFor(code, capture));
            instruction = instruction with { Arguments = [.. instruction.Arguments!, .. extra] };
        }

        code.Emit(instruction);
    }

    // A load or a store adds the offset itself.
    private Instruction WithAddressFolded(Instruction access)
    {
        if (!access.Op.AccessesCell() || !_places.TryGetValue(access.A, out var place) || place.Offset == 0)
            return access;
        var displacement = Value.Long(access.Displacement + place.Offset);
        return access.Op == Op.Load ? access with { A = place.Base, B = displacement } : access with { A = place.Base, C = displacement };
    }

    private Value AddressOf(Builder code, Value operand)
    {
        if (operand.Kind != ValueKind.Slot || !_places.TryGetValue(operand, out var place))
            return operand;
        if (place.Offset == 0)
            return place.Base;
        return code.Compute(LowType.Ptr, new(Op.Offset, place.Base, Value.Int(1), Value.Long(place.Offset)));
    }

    private Value ArgumentFor(Builder code, Capture capture)
    {
        if (!capture.IsValue)
            return AddressOf(code, capture.Slot);
        if (_values.TryGetValue(capture.Slot, out var value))
            return value;
        return code.Load(module.Slots[capture.Slot.Index].Storage.Cell, AddressOf(code, capture.Slot));
    }
}
