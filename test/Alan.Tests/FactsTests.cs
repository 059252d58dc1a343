using System.Globalization;
using System.Text.RegularExpressions;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Diagnostics;

namespace Alan.Tests;

/// <summary>A member that is added to one of the front end's enums must be given its place.</summary>
public sealed class FactsTests
{
    [Fact]
    public void Every_binary_operator_is_in_one_set() => Assert.All(Enum.GetValues<BinaryOperator>(), op =>
    {
        bool[] memberships = [op.IsArithmetic(), op.IsComparison(), op.ShortCircuits(), op is BinaryOperator.And or BinaryOperator.Or];
        Assert.Single(memberships, isMember => isMember);
    });

    [Fact]
    public void Every_phase_has_a_rank_and_a_code()
    {
        var headings = Regex.Matches(Checkout.Read("docs/diagnostics.md"), @"^### AL(\d{4})", RegexOptions.Multiline);
        var phases = headings.Select(heading => PhaseFacts.OfCode(int.Parse(heading.Groups[1].Value, CultureInfo.InvariantCulture)));
        Assert.Equal(Enumerable.Range(0, Enum.GetValues<Phase>().Length), phases.Distinct().Select(phase => phase.Rank()));
    }

    [Theory]
    [InlineData("SimpLanPlus", "int x;\nx = true;\nx = y;\nx = 1 $;\nx", "AL0101 AL0401 AL0301")]
    [InlineData("Alan", "m () : proc x : int; {\nx = 'a';\nx = y;\nx = 1 $;\n}", "AL0401 AL0301 AL0101")]
    public void A_language_reports_by_phase_or_by_position(string name, string text, string expected)
    {
        var language = Language.FromName(name);
        var diagnostics = language.Compile(text).GetDiagnostics();
        Assert.Equal(expected, string.Join(' ', diagnostics.Select(diagnostic => diagnostic.Code)));
        Assert.Equal(diagnostics, language.FrontEnd.InReportingOrder(diagnostics.Reverse()));
    }
}
