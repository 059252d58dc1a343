using Alan.CodeAnalysis.Low;

namespace Alan.CodeAnalysis.Emit.Machine;

/// <summary>The choices of register that would save a move.</summary>
internal sealed class Preferences
{
    private readonly Preference[] _preferences;

    public Preferences(Function function, CallingConvention convention, LoopForest loops)
    {
        _preferences = new Preference[function.RegisterCount];
        var places = new ArgumentPlaces(convention);
        foreach (var parameter in function.Parameters)
            Prefer(parameter.Register, places.Next(parameter.Register.Type));

        foreach (var block in function.Blocks)
        {
            var depth = loops.DepthOf(block.Id);
            foreach (ref readonly var instruction in block.Instructions)
                Note(instruction, depth, convention);
        }
    }

    /// <summary>The register from or to which one is most often copied; null if there is none.</summary>
    public int? PartnerOf(int register) => _preferences[register].Strength > 0 ? _preferences[register].Partner : null;

    /// <summary>The number of the processor's register in which one arrives or is passed; null if there is none.</summary>
    public int? ArgumentRegisterOf(int register) => _preferences[register].ArgumentRegister;

    // Many processors overwrite an operation's first operand, so that is a copy too.
    private void Note(in Instruction instruction, int depth, CallingConvention convention)
    {
        if (instruction.Op == Op.Call)
        {
            var places = new ArgumentPlaces(convention);
            foreach (var argument in instruction.Arguments!)
                Prefer(argument, places.Next(argument.Type));
            return;
        }

        var source = instruction.Op == Op.Select ? instruction.C : instruction.A;
        if (!source.IsRegister || source.Type != instruction.Result.Type || source == instruction.Result)
            return;

        var strength = short.CreateSaturating(2 * depth + (instruction.Op == Op.Copy ? 2 : 1));
        Pair(source, instruction.Result, strength);
        Pair(instruction.Result, source, strength);
    }

    private void Prefer(Value value, Place place)
    {
        if (value.IsRegister)
            _preferences[value.Index].ArgumentRegister ??= place.Register?.Number;
    }

    private void Pair(Value register, Value partner, short strength)
    {
        ref var preference = ref _preferences[register.Index];
        if (strength > preference.Strength)
            preference = preference with { Partner = partner.Index, Strength = strength };
    }

    private record struct Preference(int Partner, short Strength, byte? ArgumentRegister);
}
