using System.Diagnostics;
using Alan.CodeAnalysis.Optimization;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.Tests;

/// <summary>A member that is added to an enum fails here until it has been classified.</summary>
public sealed class EnumFactsTests
{
    private const Opcode AppendedOpcode = (Opcode)1000;

    [Fact]
    public void Every_opcode_has_a_category_and_a_mnemonic_of_its_own()
    {
        var opcodes = Enum.GetValues<Opcode>();
        Assert.All(opcodes, opcode => Assert.True(Enum.IsDefined(opcode.Category())));
        Assert.Distinct(opcodes.Select(QuadWords.MnemonicOf));
        Assert.Equal([Opcode.Jump, Opcode.Branch, Opcode.Return, Opcode.Fail], opcodes.Where(OpcodeFacts.EndsBlock));
        Assert.Equal([Opcode.Store, Opcode.CheckPointer, Opcode.Call], opcodes.Where(opcode => opcode.HasEffect() && !opcode.EndsBlock()));
    }

    [Fact]
    public void An_opcode_without_a_category_is_taken_for_nothing()
    {
        Assert.Throws<UnreachableException>(() => AppendedOpcode.EndsBlock());
        Assert.Throws<UnreachableException>(() => AppendedOpcode.HasEffect());

        var program = QuadText.Parse("routine main() {\nreturn\n}");
        var broken = program.WithRoutines([program.Main.Rewrite(quad => quad with { Opcode = AppendedOpcode })]);
        Assert.Contains("opcode that does not exist", Assert.Throws<InvalidOperationException>(broken.Verify).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Every_opcode_has_a_type_rule_and_a_known_use_of_memory()
    {
        var program = QuadText.Parse("routine main(n: int) {\ncall main(n)\nreturn\n}");
        var call = program.Main.Quads.First();
        var effects = new Effects(program);
        foreach (var opcode in Enum.GetValues<Opcode>())
        {
            Assert.Null(Record.Exception(() => TypeRules.Allow(program.Main.Symbol, call with { Opcode = opcode })));
            Assert.Null(Record.Exception(() => effects.Dereferences(call with { Opcode = opcode }, 0, Access.Read)));
        }
    }

    [Fact]
    public void Every_computation_folds_on_ints_or_on_reals()
    {
        static bool Folds(Opcode opcode, Constant operand) => Arithmetic.Fold(opcode, operand.Type, operand, operand) is not null;

        foreach (var opcode in Enum.GetValues<Opcode>())
            Assert.Equal((opcode, opcode.IsComputation()), (opcode, Folds(opcode, Constant.Of(2)) || Folds(opcode, Constant.Of(2.0))));
    }

    [Fact]
    public void Every_relation_has_its_negation_its_mirror_and_its_range()
    {
        Assert.Distinct(Enum.GetValues<Relation>().Select(RelationFacts.Symbol));
        foreach (var relation in Enum.GetValues<Relation>())
        {
            foreach (var x in new[] { 0, 1, 2 })
            {
                var holds = relation.Holds(x, 1);
                Assert.Equal(!holds, relation.Negated().Holds(x, 1));
                Assert.Equal(holds, relation.Mirrored().Holds(1, x));
                Assert.Equal(holds, !Interval.Exactly(x).Where(relation, Interval.Exactly(1)).IsEmpty);
            }
        }
    }

    [Fact]
    public void Every_error_has_a_message_and_is_catchable_or_not()
    {
        var errors = Enum.GetValues<RuntimeError>().Except([RuntimeError.None]).ToList();
        Assert.Distinct(errors.Select(error => new Conventions(new NtuaNotation()).Template(error, "test")));
        Assert.Equal(
            [RuntimeError.MissingResult, RuntimeError.StackOverflow, RuntimeError.OutOfMemory, RuntimeError.InvalidOperation],
            errors.Where(error => !error.IsCatchable()));
    }

    [Fact]
    public void Every_kind_of_type_has_a_spelling()
    {
        TypeSymbol[] others = [TypeSymbol.Error, TypeSymbol.Int.MakeArray(1), TypeSymbol.Int.MakePointer()];
        var types = QuadWords.BaseTypes.Concat(others).ToList();
        Assert.Equal(Enum.GetValues<TypeKind>(), types.Select(type => type.Kind).Order());
        Assert.All(types, type => Assert.NotEmpty(Constant.Zero(type).ToString()));
    }
}
