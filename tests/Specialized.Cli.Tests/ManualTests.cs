using System.Reflection;
using System.Runtime.Loader;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Specialized.Cli.Tests;

/// <summary>
/// Runs the manual's examples, page by page in an empty folder. A block whose first line names a file is saved under
/// that name. Blocks marked sh, python and r are run. TOML is planned, and C# is compiled, and run if it
/// is a program. Blocks marked bash need a cluster, an installation or hours: other checks cover what they do.
/// </summary>
public partial class ManualTests
{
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
    public void Every_example_works(string page) => RunExamples(page, "sh", "toml", "csharp");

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
        foreach (Match block in Block().Matches(File.ReadAllText(Path.Combine(Executable.Root, page))))
        {
            string language = block.Groups[1].Value;
            if (!languages.Contains(language))
            {
                continue;
            }

            string code = block.Groups[2].Value;
            string? name = FileName().Match(code) is { Success: true } named ? named.Groups[1].Value : null;
            string path = folder / (name ?? $"example.{(language == "csharp" ? "cs" : language)}");
            File.WriteAllText(path, code);
            Invocation? outcome = language switch
            {
                "sh" when !OperatingSystem.IsWindows() => Shell(code, folder),
                "toml" => Invocation.Of("run --dry-run", path),
                "csharp"
                    when code.Contains("[GrowthModel(", StringComparison.Ordinal)
                        && code.Contains("class ", StringComparison.Ordinal)
                        && !code.Contains("Console.", StringComparison.Ordinal) => Invocation.Of(
                    "models --model-file",
                    path
                ),
                "csharp" when code.Contains("Console.", StringComparison.Ordinal) => Program(code),
                "python" => Languages.Python(folder.Path, path),
                "r" => Languages.R(folder.Path, path),
                _ => null,
            };
            Assert.True(outcome is null or { Status: 0 }, $"{code}\n{outcome?.Error}");
        }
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
            .Launch(
                "bash",
                [
                    "-ec",
                    $"export SPECIALIZED_CACHE=$PWD/cache; specialized() {{ dotnet \"$0\" \"$@\"; }}\n{script}",
                    Executable.Assembly,
                ],
                folder.Path
            )
            .Finish();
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

    [GeneratedRegex(@"^```(\w+)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"^(?://|#) ([\w-]+\.\w+)\n")]
    private static partial Regex FileName();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)")]
    private static partial Regex Link();
}
