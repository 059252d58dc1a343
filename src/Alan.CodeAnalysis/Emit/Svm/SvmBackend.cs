namespace Alan.CodeAnalysis.Emit.Svm;

/// <summary>Bytecode comes straight from quads, since its frames are the course's.</summary>
internal sealed class SvmBackend() : Backend("svm", "SVM")
{
    public override string Write(BackendInput input) => SvmWriter.Write(input.Quads, input.CancellationToken);
}
