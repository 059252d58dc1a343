namespace Alan.Tests.Planted;

/// <summary>A type. An array has the type of its elements as <paramref name="Scalar"/>.</summary>
internal readonly record struct DataType(Scalar Scalar, bool IsArray = false)
{
    public static DataType Proc => new(Scalar.None);
    public static DataType Int => new(Scalar.Int);
    public static DataType Byte => new(Scalar.Byte);
    public static DataType Bytes => new(Scalar.Byte, IsArray: true);

    public bool IsByte => Scalar == Scalar.Byte && !IsArray;
    public bool IsNumber => Scalar != Scalar.None && !IsArray;
}

internal enum Scalar { None, Int, Byte }

/// <summary>A declaration doubles as its entry in the symbol table.</summary>
internal abstract class Declaration(string name, DataType type)
{
    public string Name => name;
    public DataType Type => type;

    /// <summary>How deeply its function nests; for a function, that is the function itself.</summary>
    public int Depth { get; set; }
}

internal sealed class Variable(string name, DataType type) : Declaration(name, type)
{
    public bool IsParameter { get; init; }
    public bool IsReference { get; init; }
    public long Length { get; init; } = 1;
    public int Slot { get; set; }
}

/// <summary>A function, whose type is that of its result. One from the library has no body.</summary>
internal sealed class Function(string name, DataType result, List<Variable> parameters) : Declaration(name, result)
{
    public List<Variable> Parameters => parameters;
    public List<Declaration> Locals { get; } = [];
    public Block Body { get; set; }

    /// <summary>The parameters and then the local variables, by slot.</summary>
    public List<Variable> Variables { get; } = [];
}
