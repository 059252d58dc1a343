namespace Alan.Fuzzing.Generation;

/// <summary>How tightly the outermost operator of an expression binds. The order is the meaning: loosest first.</summary>
internal enum Tightness
{
    Loose,
    Disjunction,
    Conjunction,
    Negation,
    Comparison,
    Sum,
    Product,
    Signed,
    Atom,
}
