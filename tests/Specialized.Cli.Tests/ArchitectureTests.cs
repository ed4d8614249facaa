using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Fluent;
using ArchUnitNET.Loader;
using ArchUnitNET.xUnit;
using Assembly = System.Reflection.Assembly;

namespace Specialized.Cli.Tests;

/// <summary>
/// Data flows one way. Public types share one namespace, so a type's layer is the folder that declares it.
/// </summary>
public partial class ArchitectureTests
{
    private const string Engine = "Specialized/";

    /// <summary>Each may use those before it.</summary>
    private static readonly string[] Layers =
    [
        Engine + "Numerics/",
        Engine + "Models/",
        Engine + "LifeCycles/",
        Engine + "Settings/",
        Engine + "Theory/",
        Engine + "Simulation/",
        Engine + "Protocols/",
        Engine + "Scheduling/",
        Engine + "Verification/",
        "Specialized.Files/",
        "Specialized.Compiler/",
        "Specialized.Studies/",
        "Specialized.Reports/",
        "Specialized.Cli/",
    ];

    private static readonly Assembly[] Libraries =
    [
        .. new[] { "", ".Files", ".Compiler", ".Studies", ".Reports" }.Select(name =>
            Assembly.Load("Specialized" + name)
        ),
    ];

    private static readonly Architecture Product = new ArchLoader()
        .LoadAssemblies([.. Libraries, typeof(App).Assembly])
        .Build();

    /// <summary>The files that declare each type, by its full name.</summary>
    private static readonly ILookup<string, string> Homes = FindHomes(Path.Combine(Executable.Root, "src"));

    public static TheoryData<string> LowerLayers => [.. Layers[..^1]];

    public static TheoryData<Protocol> Protocols => [.. System.Enum.GetValues<Protocol>()];

    [Theory]
    [MemberData(nameof(LowerLayers))]
    public void A_layer_uses_nothing_above_it(string layer) =>
        Forbid(Within(layer), Within(Layers[(Array.IndexOf(Layers, layer) + 1)..]));

    [Fact]
    public void Simulation_uses_no_theory() => Forbid(Within(Engine + "Simulation/"), Within(Engine + "Theory/"));

    /// <summary>
    /// The paper's figures replay single runs of an ensemble. Partial types of the API have a part in each folder.
    /// </summary>
    [Theory]
    [MemberData(nameof(Protocols))]
    public void Only_the_registry_knows_a_protocols_types(Protocol protocol)
    {
        string folder = $"{Engine}Protocols/{protocol}/";
        IEnumerable<IType> allowed = Within(
            folder,
            Engine + "Protocols/ProtocolRegistry.cs",
            "Specialized.Reports/Paper/"
        );
        IType[] own = [.. Within(folder).Where(type => FilesOf(type).Count() == 1)];
        Forbid([.. Within(Layers).Except(allowed)], own);
    }

    /// <summary>An enum's value leaves no trace in the compiled code, so the source is searched.</summary>
    [Theory]
    [MemberData(nameof(Protocols))]
    public void A_protocol_is_named_only_in_its_folder_its_registration_and_its_verb(Protocol protocol)
    {
        IEnumerable<string> naming = Homes
            .SelectMany(files => files)
            .Where(file =>
                Regex.IsMatch(
                    File.ReadAllText(Path.Combine(Executable.Root, "src", file)),
                    $@"\bProtocol\.{protocol}\b"
                )
            );
        Assert.NotEmpty(naming);
        Assert.All(naming, file => Assert.Matches($@"/Protocols/{protocol}/|/ProtocolRegistry\.cs|/App\.cs", file));
    }

    [Fact]
    public void The_command_sees_no_internals() =>
        Assert.DoesNotContain(
            Libraries.SelectMany(library => library.GetCustomAttributes<InternalsVisibleToAttribute>()),
            friend => friend.AssemblyName == typeof(App).Assembly.GetName().Name
        );

    [Fact]
    public void The_engine_touches_no_file_and_no_console() =>
        ArchRuleDefinition
            .Types()
            .That()
            .Are(Within(Engine))
            .Should()
            .NotDependOnAny(
                ArchRuleDefinition
                    .Types(includeReferenced: true)
                    .That()
                    .HaveFullNameMatching(@"^System\.(Console|IO\.(File|Directory)\w*)$")
            )
            .Check(Product);

    private static void Forbid(IType[] users, IType[] used)
    {
        Assert.NotEmpty(used);
        ArchRuleDefinition.Types().That().Are(users).Should().NotDependOnAny(used).Check(Product);
    }

    private static IType[] Within(params string[] folders) =>
        [
            .. Product.Types.Where(type =>
                FilesOf(type).Any(file => folders.Any(folder => file.StartsWith(folder, StringComparison.Ordinal)))
            ),
        ];

    /// <summary>A nested type lives with its outermost one.</summary>
    private static IEnumerable<string> FilesOf(IType type) => Homes[type.FullName.Split('+', '`')[0]];

    private static ILookup<string, string> FindHomes(string source) =>
        (
            from path in Directory.GetFiles(source, "*.cs", SearchOption.AllDirectories)
            let text = File.ReadAllText(path)
            from declaration in Declaration().Matches(text)
            select (
                Type: $"{Namespace().Match(text).Groups[1]}.{declaration.Groups[1]}",
                File: Path.GetRelativePath(source, path).Replace('\\', '/')
            )
        )
            .Distinct()
            .ToLookup(home => home.Type, home => home.File);

    [GeneratedRegex(@"^namespace (.*);", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    [GeneratedRegex(
        @"^(?:public|internal) [a-z ]*(?:class|struct|record|interface|enum) ([A-Z]\w*)",
        RegexOptions.Multiline
    )]
    private static partial Regex Declaration();
}
