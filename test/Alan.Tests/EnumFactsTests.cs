using System.Diagnostics;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Execution;
using Alan.CodeAnalysis.Lowering;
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
    public void Every_opcode_has_a_type_rule_and_known_effects()
    {
        var program = QuadText.Parse("routine main(n: int) {\ncall main(n)\nreturn\n}");
        var call = program.Main.Quads.First();
        var effects = new Effects(program);
        foreach (var opcode in Enum.GetValues<Opcode>())
        {
            Assert.Null(Record.Exception(() => TypeRules.Allow(program.Main.Symbol, call with { Opcode = opcode })));
            Assert.Null(Record.Exception(() => effects.Dereferences(call with { Opcode = opcode }, 0, Access.Read)));
            Assert.Null(Record.Exception(() => (call with { Opcode = opcode }).MayRaise));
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

    [Fact]
    public void Every_binary_operator_is_an_opcode_or_a_relation()
    {
        foreach (var op in Enum.GetValues<BinaryOperator>())
        {
            var isOpcode = Record.Exception(() => Lowerer.OpcodeOf(op, TypeSymbol.Int)) is null;
            var isRelation = Record.Exception(() => Lowerer.RelationOf(op)) is null;
            Assert.True(isOpcode != isRelation, $"{op}");
        }
    }

    [Fact]
    public void Every_operation_of_the_interpreter_has_a_category()
    {
        var branches = Enum.GetValues<Operation>().Where(operation => operation.Category() == OperationCategory.IntegerBranch);
        Assert.Equal(Enum.GetValues<Relation>().Select(OperationFacts.IntegerBranchIf).ToHashSet(), branches.ToHashSet());
    }

    [Fact]
    public void The_interpreter_runs_every_library_routine_and_knows_which_read()
    {
        foreach (var builtin in Enum.GetValues<Builtin>().Where(builtin => builtin is not (Builtin.None or Builtin.Host) && !builtin.IsConversion()))
        {
            var streams = new ProgramStreams(new MemoryStream("12\n"u8.ToArray()), Stream.Null, outputLimit: 100);
            new Library(streams, new StringHeap([], limit: 100)).Run(builtin, scalar: 4, new byte[4], new byte[4]);
            Assert.Equal((builtin, streams.BytesRead > 0), (builtin, Library.ReadsInput(builtin)));
        }
    }

    [Fact]
    public void Every_SVM_instruction_has_a_syntax_and_runs()
    {
        Assert.Equal(Enum.GetValues<SvmOpcode>().Except([SvmOpcode.None]), SvmFacts.Opcodes.Values);
        Assert.Equal(Enumerable.Range(0, SvmFacts.Registers.Count), SvmFacts.Registers.Values.Select(register => (int)register));
        foreach (var opcode in SvmFacts.Opcodes.Values)
        {
            // Each goes on to a `halt`, and one that divides has something to divide by.
            var setUp = new SvmInstruction(SvmOpcode.Push, Line: 1);
            var pointAtEnd = new SvmInstruction(SvmOpcode.Storei, Line: 1) { Number = 4 };
            var halt = new SvmInstruction(SvmOpcode.Halt, Line: 1);
            SvmInstruction[] code = [setUp, pointAtEnd, pointAtEnd with { Opcode = opcode }, halt, halt];
            var result = SvmMachine.Run(code, "test", Stream.Null, memoryCells: 16, new Budget(10, 100, 100), CancellationToken.None);
            Assert.True(result.Success, $"{opcode}: {result}");
        }
    }
}
