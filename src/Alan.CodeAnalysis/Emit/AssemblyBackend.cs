using System.Text;
using Alan.CodeAnalysis.Emit.Llvm;
using Alan.CodeAnalysis.Emit.Native;
using Alan.CodeAnalysis.Emit.X64;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Emit;

/// <summary>Assembly for this machine, from the back end that makes the executable.</summary>
internal sealed class AssemblyBackend() : Backend("asm", "Assembly")
{
    public override string Write(BackendInput input)
    {
        if (input.Choice.Resolve() == NativeBackend.Llvm)
            return LlvmAssembly.Write(input);

        using var text = new MemoryStream();
        new X64Writer(input).Write(Platform.Require(), text);
        return Encoding.UTF8.GetString(text.GetBuffer().AsSpan(0, (int)text.Length));
    }

    /// <summary>Only the instructions, and the labels that they refer to. If no back end can serve, one line that says so.</summary>
    public override IEnumerable<ListingLine> List(BackendInput input)
    {
        try
        {
            return input.Choice.Resolve() == NativeBackend.Llvm ? LlvmAssembly.List(input) : new X64Writer(input).List();
        }
        catch (ToolchainException exception)
        {
            return [new($"There is no assembly: {exception.Message}.", 0)];
        }
    }
}
