using System.Text;
using Alan.CodeAnalysis.Emit.C;
using Alan.CodeAnalysis.Emit.Llvm;
using Alan.CodeAnalysis.Emit.Native;
using Alan.CodeAnalysis.Emit.X64;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Emit;

/// <summary>Assembly for this machine, from the back end that makes the executable.</summary>
internal sealed class AssemblyBackend() : Backend("asm", "Assembly")
{
    public override string Write(BackendInput input) => input.Choice.Resolve() switch
    {
        NativeBackend.Direct => WriteDirectly(input),
        NativeBackend.Llvm => LlvmAssembly.Write(input),
        NativeBackend.C => CCompiler.Translate(input),
        var other => throw Unhandled.Member(other),
    };

    /// <summary>Only the instructions, and the labels that they refer to. If no back end can serve, one line that says so.</summary>
    public override IEnumerable<ListingLine> List(BackendInput input)
    {
        try
        {
            return input.Choice.Resolve() switch
            {
                NativeBackend.Direct => new X64Writer(input).List(),
                NativeBackend.Llvm => LlvmAssembly.List(input),
                _ => base.List(input),
            };
        }
        catch (ToolchainException exception)
        {
            return [new($"There is no assembly: {exception.Message}.", 0)];
        }
    }

    private static string WriteDirectly(BackendInput input)
    {
        using var text = new MemoryStream();
        new X64Writer(input).Write(Platform.Require(input.Choice.Target), text);
        return Encoding.UTF8.GetString(text.GetBuffer().AsSpan(0, (int)text.Length));
    }
}
