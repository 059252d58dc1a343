using Alan.CodeAnalysis.Low;

namespace Alan.CodeAnalysis.Emit.C;

/// <summary>Finds the temporaries that need no name, because their one user can have their expression in their place.</summary>
internal static class Folding
{
    /// <summary>How far before its statement an instruction may stand. That bounds the depth of an expression too.</summary>
    private const int Window = 12;

    /// <summary>The instruction of each such temporary.</summary>
    public static Dictionary<Value, Instruction> Find(Function function)
    {
        var definitions = function.CountDefinitions();
        var uses = function.CountUses();
        bool IsSingle(Value register) =>
            definitions[register.Index] == 1 && uses[register.Index] == 1 && !function.RegisterNames.ContainsKey(register.Index);

        var folded = new Dictionary<Value, Instruction>();
        foreach (var code in function.Blocks.Select(block => block.Code))
        {
            // Backwards, so that it is known in which statement each use ends up.
            var statements = new Dictionary<Value, int>();
            for (var position = code.Count - 1; position >= 0; position--)
            {
                var instruction = code[position];
                var isExpression = instruction.Op.IsArithmetic() || instruction.Op == Op.Load;
                var statement = statements.GetValueOrDefault(instruction.Result, position);
                if (isExpression && statement > position && IsSingle(instruction.Result) && CanWait(code, position, statement))
                    folded[instruction.Result] = instruction;
                else
                    statement = position;

                foreach (var operand in instruction.Operands)
                {
                    if (operand.IsRegister)
                        statements[operand] = statement;
                }
            }
        }

        return folded;
    }

    private static bool CanWait(List<Instruction> code, int position, int statement)
    {
        var (op, a, b, _) = code[position];
        bool Interferes(Instruction other)
        {
            var writesMemory = other.Op is Op.Store or Op.Move or Op.Zero or Op.Call;
            return (writesMemory && op == Op.Load) || (other.Result.Exists && (other.Result == a || other.Result == b));
        }

        return statement - position <= Window && !code[(position + 1)..statement].Exists(Interferes);
    }
}
