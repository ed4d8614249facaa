using System.Reflection;
using System.Runtime.Loader;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Specialized.Cli.Tests;

/// <summary>
/// Runs the manual's examples, page by page in an empty folder. A block whose first line names a file is saved under
/// that name. Blocks marked sh, python and r are run. TOML is planned, and C# is compiled, and run if it
/// is a program. XML and fragments of C# are parsed. So are blocks marked bash, which need a cluster, an installation
/// or hours: other checks cover what they do. A block of any other kind fails.
/// </summary>
/// <remarks>
/// An example without a seed runs with the seed 1. It must print the numbers of the text blocks that follow it, and the
/// decimal numbers of the paragraph right after it, to the digits shown. It must give just the warnings that such a
/// block shows, or that a comment after it expects: <![CDATA[<!-- warns: some of its words -->]]>.
/// </remarks>
public partial class ManualTests
{
    private const string SeededShell = """
        export SPECIALIZED_CACHE=$PWD/cache
        specialized() {
          if [[ $1 =~ ^(run|spread|genealogy|fixation|slurm)$ && " $* " != *" --seed"* && ! -e $2 ]]; then
            set -- "$@" --seed 1
          fi
          dotnet "$0" "$@"
        }
        """;

    private const string SeededPython = """
        import functools, runpy, sys, specialized
        for verb in ("run", "spread", "genealogy", "fixation"):
            setattr(specialized, verb, functools.partial(getattr(specialized, verb), seed=1))
        runpy.run_path(sys.argv[1], run_name="__main__")
        """;

    private const string SeededR =
        "set.seed(1); options(warn = 1); source(commandArgs(TRUE), print.eval = TRUE, encoding = 'UTF-8')";

    public static TheoryData<string> Pages =>
        [
            "README.md",
            .. Directory
                .GetFiles(Path.Combine(Executable.Root, "docs"), "*.md")
                .Select(page => $"docs/{Path.GetFileName(page)}")
                .Order(),
        ];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_example_works(string page) => RunExamples(page, "sh", "bash", "toml", "csharp", "xml");

    [NeedsLanguage("python")]
    public void Every_Python_example_works() => RunExamplesOf("python");

    [NeedsLanguage("r")]
    public void Every_R_example_works() => RunExamplesOf("r");

    /// <summary>A folder that an example loads is made by the command above it.</summary>
    private static void RunExamplesOf(string language)
    {
        foreach (string page in Pages)
        {
            RunExamples(page, page == "docs/results.md" ? ["sh", language] : [language]);
        }
    }

    private static void RunExamples(string page, params string[] languages)
    {
        using var folder = new TemporaryFolder();
        List<string> faults = [];
        foreach (Example example in ManualPage.Examples(File.ReadAllText(Path.Combine(Executable.Root, page))))
        {
            if (
                languages.Contains(example.Kind)
                && Try(example, folder) is { } outcome
                && example.Faults(outcome).ToArray() is [_, ..] found
            )
            {
                faults.Add(string.Join('\n', [$"{page}:", example.Code, .. found, outcome.Output, outcome.Error]));
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    /// <summary>Null only where there is no shell.</summary>
    private static Invocation? Try(Example example, TemporaryFolder folder)
    {
        string code = example.Code;
        string? name = FileName().Match(code) is { Success: true } named ? named.Groups[1].Value : null;
        string path = folder / (name ?? $"example.{(example.Kind == "csharp" ? "cs" : example.Kind)}");
        File.WriteAllText(path, code);
        bool Has(string word) => code.Contains(word, StringComparison.Ordinal);
        return example.Kind switch
        {
            "sh" or "bash" when OperatingSystem.IsWindows() => null,
            "sh" => Shell(code, folder),
            "bash" => Executable.Launch("bash", ["-n", path]).Finish(),
            "toml" => Invocation.Of("run --dry-run", path),
            "xml" => new Invocation(0, XElement.Parse($"<Project>{code}</Project>").ToString(), ""),
            "csharp" when Has("Console.") => Program(code),
            "csharp" when Has("[GrowthModel(") && Has("class ") => Invocation.Of("models --model-file", path),
            "csharp" => Fragment(code),
            "python" => Languages.Python(folder.Path, "-c", SeededPython, path),
            "r" => Languages.R(folder.Path, "-e", SeededR, path),
            _ => throw new InvalidOperationException($"Nothing runs a block of the kind '{example.Kind}'."),
        };
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_link_leads_somewhere(string page)
    {
        string path = Path.Combine(Executable.Root, page);
        foreach (Match link in Link().Matches(File.ReadAllText(path)))
        {
            string target =
                link.Groups[1].Length == 0 ? path : Path.Combine(Path.GetDirectoryName(path)!, link.Groups[1].Value);
            Assert.True(Path.Exists(target), link.Value);
            Assert.True(
                !link.Groups[2].Success
                    || File.ReadLines(target).Any(line => line.StartsWith('#') && Anchor(line) == link.Groups[2].Value),
                link.Value
            );
        }
    }

    private static string Anchor(string heading) =>
        string.Concat(
            heading
                .TrimStart('#', ' ')
                .ToLowerInvariant()
                .Replace(' ', '-')
                .Where(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_')
        );

    /// <summary>
    /// Both spellings of the command stand for the build under test. The test command itself is not run again.
    /// </summary>
    private static Invocation Shell(string code, TemporaryFolder folder)
    {
        string script = code.Replace(
                "dotnet run --project src/Specialized.Cli --",
                "specialized",
                StringComparison.Ordinal
            )
            .Replace("dotnet test", "true", StringComparison.Ordinal);
        return Executable
            .Launch("bash", ["-ec", $"{SeededShell}\n{script}", Executable.Assembly], folder.Path)
            .Finish();
    }

    /// <summary>The syntax of a script allows statements and members alike.</summary>
    private static Invocation Fragment(string code)
    {
        Diagnostic[] errors = [.. CSharpSyntaxTree.ParseText(code, new(kind: SourceCodeKind.Script)).GetDiagnostics()];
        return new Invocation(errors.Length == 0 ? 0 : 1, "", string.Join<Diagnostic>('\n', errors));
    }

    private static Invocation Program(string code)
    {
        const string Usings =
            "global using System; global using System.IO; global using System.Linq; global using "
            + "System.Collections.Generic;";
        IEnumerable<MetadataReference> references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Select(path => MetadataReference.CreateFromFile(path));
        CSharpCompilation source = CSharpCompilation.Create(
            "Example",
            [CSharpSyntaxTree.ParseText(Usings), CSharpSyntaxTree.ParseText(code)],
            references,
            new(OutputKind.ConsoleApplication, optimizationLevel: OptimizationLevel.Release)
        );
        CSharpGeneratorDriver
            .Create(new Generators.GrowthModelGenerator())
            .RunGeneratorsAndUpdateCompilation(source, out Compilation generated, out _);
        using var image = new MemoryStream();
        Microsoft.CodeAnalysis.Emit.EmitResult result = generated.Emit(image);
        image.Position = 0;
        MethodInfo? main = result.Success ? new AssemblyLoadContext(null).LoadFromStream(image).EntryPoint : null;
        main?.Invoke(null, [Array.Empty<string>()]);
        return new Invocation(result.Success ? 0 : 1, "", string.Join('\n', result.Diagnostics));
    }

    [GeneratedRegex(@"^(?://|#) ([\w-]+\.\w+)\n")]
    private static partial Regex FileName();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)")]
    private static partial Regex Link();
}
