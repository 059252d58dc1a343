using System.Text.RegularExpressions;
using Alan.CodeAnalysis;

namespace Alan.Tests;

public sealed class ProjectTests
{
    /// <summary>A folder that only groups files of the root namespace.</summary>
    private const string PartOfFacade = "Hosting";

    private static readonly string[] Layers =
        ["Text", "Diagnostics", "Syntax", "Symbols", "Binding", "Mistakes", "Languages", "Quads", "Lowering", "Optimization", "Execution",
            "Low", "Emit", "", "Services"];

    /// <summary>The layers whose subfolders only group files, and have no namespaces of their own.</summary>
    private static readonly string[] LayersOfOneNamespace = ["Syntax", "Binding", "Mistakes", "Quads", "Optimization", "Execution"];

    [Fact]
    public void The_notices_name_every_library_that_is_shipped()
    {
        var assets = System.Text.Json.Nodes.JsonNode.Parse(Checkout.Read("artifacts/obj/Alan.Driver/project.assets.json"));
        var libraries = assets["targets"]["net10.0"].AsObject().Where(library => (string)library.Value["type"] == "package" && library.Value["runtime"] is not null);
        Assert.Contains(libraries, library => library.Key.StartsWith("DiffPlex/", StringComparison.Ordinal));
        Assert.All(libraries, library => Assert.Contains($"| {library.Key.Split('/')[0]} |", Checkout.Read("THIRD-PARTY-NOTICES.md")));
    }

    [Fact]
    public void A_folder_uses_only_those_above_it()
    {
        var root = Checkout.PathOf("src/Alan.CodeAnalysis");
        var files = Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(file => (Folder: Path.GetDirectoryName(Path.GetRelativePath(root, file)).Replace(PartOfFacade, "").Split('/'), Name: file)).ToList();
        var facade = files.Where(file => file.Folder is [""]).Select(file => Path.GetFileNameWithoutExtension(file.Name))
            .Except(["Target"]).ToList();
        Assert.Contains("Compilation", facade);

        var faults = new List<string>();
        foreach (var (folder, name) in files)
        {
            var code = Regex.Replace(File.ReadAllText(name), @"//.*|""(\\.|[^""\\\n])*""", "");
            var layer = Array.IndexOf(Layers, folder[0]);
            Assert.Contains($"namespace {NamespaceOf(folder)};", code, StringComparison.Ordinal);
            foreach (Match use in Regex.Matches(code, $@"(?:Alan\.CodeAnalysis\.|(?<![\w.])(?=(?:Languages|Services)\.))({string.Join('|', Layers.Except([""]))})\b(?:\.(\w+))?"))
            {
                var used = use.Groups[1].Value;
                if (Array.IndexOf(Layers, used) > layer
                    || used == "Languages" && folder[0] != "" && (folder[0] != used || folder[1] != use.Groups[2].Value)
                    || folder[0] is "Quads" or "Optimization" && used is "Syntax" or "Binding")
                {
                    faults.Add($"{name} uses {use.Value}");
                }
            }

            // The facade's namespace encloses all others, so no directive shows its use.
            if (layer < Array.IndexOf(Layers, ""))
                faults.AddRange(facade.Where(type => Regex.IsMatch(code, $@"(?<![\w.]){type}\b")).Select(type => $"{name} uses {type}"));
        }

        Assert.Empty(faults);
    }

    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void Generated_syntax_is_up_to_date(string language)
    {
        var grammar = Checkout.PathOf($"src/Alan.CodeAnalysis/Languages/{language}/{language}.grammar");
        Assert.True(SyntaxGenerator.Program.Generate(grammar) == File.ReadAllText(SyntaxGenerator.Program.OutputPathOf(grammar)), "Run `make syntax`.");
    }

    [Fact]
    public void Examples_and_kernels_compile_without_a_warning() =>
        Assert.All(Checkout.Programs("examples").Concat(Checkout.Programs("bench")), path => Assert.Empty(Compilation.Create(Checkout.Parse(path)).GetDiagnostics()));

    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void A_reference_page_shows_what_the_compiler_does(string name)
    {
        var (language, blocks) = (Language.FromName(name), Sugar.CodeBlocks(Checkout.Read($"docs/languages/{name.ToLowerInvariant()}.md")).ToList());
        Assert.Contains(blocks, block => block.Info is ["text", "quads"]);
        Compilation program = null;
        foreach (var (_, info, code) in blocks)
        {
            if (Language.FromName(info[0]) == language)
                Assert.Empty((program = language.Compile(code)).GetDiagnostics());
            else if (info is ["text", var stage])
                Assert.Equal(code, stage == "quads" ? program.GetQuads().ToString() : stage == "symbols" ? program.GetSymbolListing() : program.Interpret().Output);
        }
    }

    private static string NamespaceOf(string[] folder)
    {
        var named = LayersOfOneNamespace.Contains(folder[0]) ? folder[..1] : folder;
        return string.Join('.', ["Alan.CodeAnalysis", .. named]).TrimEnd('.');
    }
}
