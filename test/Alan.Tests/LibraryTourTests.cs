namespace Alan.Tests;

public sealed class LibraryTourTests
{
    [Fact]
    public void The_tour_compiles_and_prints_what_its_page_says()
    {
        using var shell = RunPage("docs/library.md");
        Assert.Equal("42", shell.Output("./twice", "21"));
    }

    [Fact]
    public void So_does_the_page_on_embedding() => RunPage("docs/embedding.md").Dispose();

    private static Shell RunPage(string page)
    {
        var blocks = Sugar.CodeBlocks(Checkout.Read(page)).ToLookup(block => block.Info[0], block => block.Code);
        var shell = new Shell()
            .With("Tour.cs", string.Concat(blocks["csharp"].OrderBy(code => code.StartsWith("class ", StringComparison.Ordinal))));
        var references = ((string[])["Alan.CodeAnalysis", "Wcwidth"]).Select(name => $"""<Reference Include="{Path.Join(AppContext.BaseDirectory, name)}.dll" />""");
        shell.With("Tour.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <NuGetAudit>false</NuGetAudit>
              </PropertyGroup>
              <ItemGroup>{string.Concat(references)}</ItemGroup>
            </Project>
            """);
        shell.Output("dotnet build -v quiet -o out --disable-build-servers");
        Assert.Equal(string.Concat(blocks["text"]), shell.Output("dotnet out/Tour.dll"));
        return shell;
    }
}
