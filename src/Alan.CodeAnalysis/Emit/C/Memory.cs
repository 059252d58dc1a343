using Alan.CodeAnalysis.Low;

namespace Alan.CodeAnalysis.Emit.C;

/// <summary>A slot or a global, as a variable of C.</summary>
/// <param name="Name">Its name there.</param>
/// <param name="Declaration">Its type and name, with its first value if that is not zero.</param>
/// <param name="Cell">The type of its cells; none if they are reached only through its address.</param>
/// <param name="IsArray">Whether its name is its address.</param>
internal sealed record Memory(string Name, string Declaration, LowType Cell, bool IsArray)
{
    public string Address => IsArray ? Name : $"&{Name}";

    public static Memory Of(string name, Storage storage, bool isRecord = false)
    {
        if (isRecord || storage is { Cell: LowType.Ptr, IsScalar: false })
        {
            var words = (storage.SizeOn(CBackend.Traits) + sizeof(long) - 1) / sizeof(long);
            return new(name, $"RECORD({CText.Number(words * sizeof(long))}) {name}", LowType.None, IsArray: false);
        }

        var length = storage.IsScalar ? "" : $"[{CText.Number(storage.Count)}]";
        return new(name, $"{CText.Of(storage.Cell)}{name}{length}", storage.Cell, IsArray: !storage.IsScalar);
    }

    public static Memory Of(string name, Global global)
    {
        if (global.Contents is not { } contents)
            return Of(name, global.Storage);
        if (!global.IsConstant)
            return new(name, $"uint8_t {name}[] = {CText.Quote(contents.AsSpan(..^1))}", LowType.I8, IsArray: true);

        // As `struct string` in the runtime.
        var bytes = contents.AsSpan(sizeof(int));
        var type = $"struct {{ int32_t length; char bytes[{CText.Number(bytes.Length + 1)}]; }}";
        return new(name, $"{type} {name} = {{{CText.Number(bytes.Length)}, {CText.Quote(bytes)}}}", LowType.None, IsArray: false);
    }
}
