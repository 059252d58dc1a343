namespace Alan.CodeAnalysis.Low;

/// <summary>A question about an instruction, which is too large to copy for each.</summary>
internal delegate bool InstructionTest(in Instruction instruction);
