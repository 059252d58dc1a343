namespace Alan.CodeAnalysis.Quads;

internal readonly record struct Fields(Field Operator, Field Left, Field Right, Field Result);
