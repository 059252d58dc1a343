namespace Alan.CodeAnalysis.Quads;

/// <summary>How the relations stand to each other.</summary>
internal static class RelationFacts
{
    /// <summary>The relation that holds when this does not. Not for reals, because of NaN.</summary>
    public static Relation Negated(this Relation relation) => relation switch
    {
        Relation.Equal => Relation.NotEqual,
        Relation.NotEqual => Relation.Equal,
        Relation.Less => Relation.GreaterOrEqual,
        Relation.LessOrEqual => Relation.Greater,
        Relation.Greater => Relation.LessOrEqual,
        Relation.GreaterOrEqual => Relation.Less,
        _ => throw Unhandled.Member(relation),
    };

    /// <summary>The relation that holds of the operands the other way round.</summary>
    public static Relation Mirrored(this Relation relation) => relation switch
    {
        Relation.Equal or Relation.NotEqual => relation,
        Relation.Less => Relation.Greater,
        Relation.LessOrEqual => Relation.GreaterOrEqual,
        Relation.Greater => Relation.Less,
        Relation.GreaterOrEqual => Relation.LessOrEqual,
        _ => throw Unhandled.Member(relation),
    };

    /// <summary>The operator as C writes it.</summary>
    public static string Symbol(this Relation relation) => relation switch
    {
        Relation.Equal => "==",
        Relation.NotEqual => "!=",
        Relation.Less => "<",
        Relation.LessOrEqual => "<=",
        Relation.Greater => ">",
        Relation.GreaterOrEqual => ">=",
        _ => throw Unhandled.Member(relation),
    };
}
