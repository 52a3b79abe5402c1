using System.IO.Compression;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;

namespace FlowGen.Package.Tests;

public class InstallTests(Installation installed) : IClassFixture<Installation>
{
    private static readonly string s_readme = File.ReadAllText(Repository.PathOf("README.md"));

    [Fact]
    public void The_READMEs_network_is_the_sample_and_gives_the_answer_shown()
    {
        Assert.Contains(
            Markdown.Blocks(s_readme, "csharp")[0].Replace("using FlowGen;\n", "", StringComparison.Ordinal),
            File.ReadAllText(Repository.PathOf("samples", "Bridge", "Bridge.cs")),
            StringComparison.Ordinal
        );
        Assert.Contains(
            Markdown.Blocks(s_readme, "text")[0],
            installed.Outputs.First().Value.ReplaceLineEndings("\n"),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "<b>94.02%</b>",
            File.ReadAllText(Path.Combine(installed.Root, "artifacts", "pipes.html")),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_installed_tool_runs_every_command_in_the_docs_and_prints_what_they_show()
    {
        // A page's commands may read what its earlier ones wrote.
        Example[][] pages = [.. Markdown.Pages.Skip(1).Select(page => Markdown.Examples(page, "sh"))];

        Assert.Contains(pages.SelectMany(page => page), example => example.Shown.Length > 0);
        Parallel.ForEach(pages, new() { MaxDegreeOfParallelism = 2 }, page => Array.ForEach(page, AssertRunsAsShown));
    }

    [Fact]
    public void Every_command_is_documented_and_its_help_has_an_example_and_only_documented_flags()
    {
        string docs = string.Concat(Markdown.Pages.Select(File.ReadAllText));
        string[] commands =
        [
            .. Regex
                .Matches(
                    installed.Run("flowgen --help").Output.Split("Commands:")[1],
                    @"^  ([a-z]+) <",
                    RegexOptions.Multiline
                )
                .Select(match => match.Groups[1].Value),
        ];

        Assert.Contains("reliability", commands);
        Assert.All(commands, command =>
        {
            string help = installed.Run($"flowgen {command} --help").Output;
            Assert.Matches($@"(?m)^\| (`{command}`|\[`{command}`\]\(\S+\)) \|", docs);
            Assert.Contains($"Example:\n  flowgen {command} ", help, StringComparison.Ordinal);
            Assert.All(Regex.Matches(help, "--[a-z-]+"), flag =>
                Assert.Contains("`" + flag.Value, docs, StringComparison.Ordinal)
            );
        });
    }

    [Theory]
    [InlineData("FlowGen", "lib/net8.0/FlowGen.Runtime")]
    [InlineData("FlowGen.Formats", "lib/net8.0/FlowGen.Formats")]
    [InlineData("FlowGen.Cli", "tools/net10.0/any/flowgen")]
    public void A_package_carries_a_readme_XML_docs_and_symbols(string id, string assembly)
    {
        using ZipArchive package = ZipFile.OpenRead(Directory.GetFiles(installed.Packages, id + ".?.*.nupkg").Single());
        using var image = new MemoryStream();
        package.GetEntry(assembly + ".dll")!.Open().CopyTo(image);
        using var reader = new PEReader([.. image.ToArray()]);

        Assert.NotNull(package.GetEntry("README.md"));
        Assert.NotNull(package.GetEntry(assembly + ".xml"));
        Assert.Contains(reader.ReadDebugDirectory(), entry =>
            entry.Type == DebugDirectoryEntryType.EmbeddedPortablePdb
        );
    }

    [Fact]
    public void The_runtimes_package_brings_the_generator_and_the_code_fixes_and_needs_no_other()
    {
        using ZipArchive package = ZipFile.OpenRead(Path.Combine(installed.Packages, $"FlowGen.{Version}.nupkg"));
        using var manifest = new StreamReader(package.GetEntry("FlowGen.nuspec")!.Open());

        Assert.NotNull(package.GetEntry("analyzers/dotnet/cs/FlowGen.Generator.dll"));
        Assert.NotNull(package.GetEntry("analyzers/dotnet/cs/FlowGen.CodeFixes.dll"));
        Assert.DoesNotContain("<dependency ", manifest.ReadToEnd(), StringComparison.Ordinal);
    }

    [Fact]
    public void The_formats_package_needs_exactly_the_runtime_whose_internals_it_uses()
    {
        using ZipArchive package = ZipFile.OpenRead(
            Path.Combine(installed.Packages, $"FlowGen.Formats.{Version}.nupkg")
        );
        using var manifest = new StreamReader(package.GetEntry("FlowGen.Formats.nuspec")!.Open());

        Assert.Contains($"id=\"FlowGen\" version=\"[{Version}]\"", manifest.ReadToEnd(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_project_elsewhere_builds_all_the_docs_code_against_the_packages_for_both_frameworks_and_runs_it()
    {
        using var project = new TemporaryFolder();
        project.Write(
            "Consumer.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFrameworks>net8.0;net10.0</TargetFrameworks>
                <Nullable>enable</Nullable>
                <ImplicitUsings>enable</ImplicitUsings>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <NuGetAudit>false</NuGetAudit>
                <UseAppHost>false</UseAppHost>
                <InvariantGlobalization>true</InvariantGlobalization>
                <RestoreAdditionalProjectSources>{installed.Packages}</RestoreAdditionalProjectSources>
                <RestorePackagesPath>{project.PathOf("obj/packages")}</RestorePackagesPath>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="FlowGen" Version="[{Version}]" />
                <PackageReference Include="FlowGen.Formats" Version="[{Version}]" />
                <Using Include="FlowGen" />
              </ItemGroup>
            </Project>
            """
        );

        // The examples of the diagnostics are wrong on purpose, and have their own test.
        string[] pages = [.. Markdown.Pages.Where(page => Path.GetFileName(page) != "diagnostics.md")];
        foreach ((int index, string page) in pages.Index())
        {
            project.Write($"Page{index}.cs", DocsProgram.Source(page, $"Page{index}"));
        }

        project.Write("Example.cs", WaterworksExample.Source);
        project.Write(
            "Generated.cs",
            installed.Run("flowgen generate samples/networks/grid-5.json --class Grid5").Output
        );
        project.Write(
            "Program.cs",
            string.Concat(pages.Select((_, index) => $"Page{index}.Page.Run();\n"))
                + "Composed.Values.Print();\n"
                + "Console.WriteLine($\"grid {Grid5.Reliability(1):F12}\");"
        );
        Shell.Run("dotnet", ["build"], project.Root).Succeeded();

        string output = Shell
            .Run("dotnet", [project.PathOf("bin/Debug/net10.0/Consumer.dll")], installed.Root)
            .Succeeded();

        Assert.Contains("grid 0.975556589505", output, StringComparison.Ordinal);
        WaterworksExample.AssertPrinted(output);
        Assert.All(pages, page => Example.AssertExcerpt(DocsProgram.Shown(page), output));
    }

    private static string Version => Installation.Version;

    private void AssertRunsAsShown(Example example)
    {
        string printed = "";
        foreach (string command in Installation.Commands(example))
        {
            ProcessResult result = installed.Run(command);
            Assert.True(result.Output.Length > 0 || command.Contains("--output", StringComparison.Ordinal));
            printed += result.Error + result.Output;
        }

        Example.AssertExcerpt(example.Shown, printed);
    }
}
