using System.CommandLine;
using Specialized.Studies;

namespace Specialized.Cli.Input;

/// <summary>
/// The options that set something in a study. They are declared as text and read by <see cref="Study.With"/>, so every
/// verb accepts and refuses the same spellings.
/// </summary>
internal static class StudyOptions
{
    public const string TableText = "--table-text";

    /// <summary>The ways to name a model.</summary>
    public static Option[] Naming() =>
        [
            Text("--model", "NAME", "The growth model. `specialized models` lists them."),
            Text(
                "--model-file",
                "F.cs",
                "A C# file with your own model. It is code, and is run. If it has several, --model picks one."
            ),
            Text(
                "--growth",
                "EXPR",
                "The per-capita growth rate as an expression in rho, such as \"r0*(1-rho)*exp(B*rho)\"."
            ),
            Text(
                "--fecundity",
                "EXPR",
                "An adult's mean offspring as an expression in rho, or in n and N, such as \"R^(1-rho)\"."
            ),
            Text("--dispersal", "EXPR", "A factor d on the migration rate, as an expression such as \"1+A*rho\"."),
        ];

    public static Option Parameters(
        string description = "A parameter's values. Lists make a sweep. Repeat for each parameter."
    ) => new Option<string[]>("--parameter", "-p") { HelpName = "NAME=V[,V…]", Description = description };

    /// <summary>A table of points as a file, and for other languages as its text.</summary>
    public static Option[] Table() =>
        [
            Text(
                "--table",
                "FILE",
                "A CSV file in which each row is one point, and each column a parameter or a setting."
            ),
            new Option<string>(TableText) { Hidden = true },
        ];

    public static Option Title() => Text("--title", "TEXT", "The heading of the result folder's report.");

    /// <summary>Which growth functions, in which life cycle, at which N and m.</summary>
    public static Option[] Points() =>
        [
            .. Naming(),
            Parameters(),
            .. Table(),
            Setting("capacity"),
            Setting("migration"),
            Setting("offspring"),
            Setting("dispersal_kernel"),
        ];

    public static Option Setting(string key) => Of(Study.Settings.Single(setting => setting.Key == key));

    public static Option Of(Setting setting)
    {
        string name = $"--{setting.Key.Replace('_', '-')}";
        Option option = setting.IsFlag
            ? new Option<bool>(name) { Description = setting.Description }
            : Text(name, setting.ValueName, setting.Description);
        if (setting.Key == "capacity")
        {
            option.Aliases.Add("-N");
        }

        return option;
    }

    public static Option Seed(string byDefault = "the result folder's, or drawn and printed") =>
        Text("--seed", "S", $"Fixes every random number. [default: {byDefault}]");

    public static Option Threads(string description = "Results do not depend on it. [default: all cores]") =>
        Text("--threads", "K", description);

    public static Option Out() => Text("--out", "DIR", "A result folder. The same command resumes or extends it.");

    /// <summary>For job scripts: which of a folder's studies is meant.</summary>
    public static Option<string> Snapshot() => new("--snapshot") { Hidden = true };

    public static Option<string> Text(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = description };
}
