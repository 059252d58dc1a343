using Alan.CodeAnalysis;

namespace Alan.Tests;

/// <summary>Shared code knows a node by its role, since one name can stand for other shapes in other languages.</summary>
public sealed class NodeRoleTests
{
    [Theory]
    [InlineData("Alan", "m () : proc x : int; { writeInteger(x); }", "writeInteger")]
    [InlineData("Alan", "m () : proc x : int; { unknown(x); }", null)]
    [InlineData("Cimple", "program p procedure q() { } { call q() }.", "q")]
    [InlineData("SimpLanPlus", "int f() { 1 } f(); 0", "f")]
    [InlineData("Dana", "def m\n  var x is int\n  writeInteger: x\n", "writeInteger")]
    [InlineData("Dana", "def m\n  var x is int\n  unknown: x\n", null)]
    [InlineData("Dana", "def m\n  unknown\n", null)]
    [InlineData("Zeno", "program writeInt(1) end program", "writeInt")]
    [InlineData("Zeno", "program unknown end program", null)]
    public void A_call_statement_means_its_routine_or_nothing(string language, string text, string? expected)
    {
        var compilation = Language.FromName(language).Compile(text);
        var call = Assert.Single(compilation.SyntaxTree.GetRoot().DescendantNodes(), node => node.KindName == "CallStatement");
        Assert.Equal(expected, compilation.GetSemanticModel().GetSymbol(call)?.Name);
    }
}
