using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Specialized.Cli.Tests;

/// <summary>Python and R, with the checkout's packages and the program under test.</summary>
internal static class Languages
{
    /// <summary>Debian's packages serve its own Python, which need not be the first on the path.</summary>
    private static readonly Lazy<string?> Interpreter = new(() =>
        Array.Find(["python3", "/usr/bin/python3", "python"], python =>
            Succeeds(python, "-c", "import matplotlib, pandas, pytest")
        )
    );

    private static readonly Lazy<bool> HasR = new(() =>
        Succeeds("Rscript", "-e", "library(processx); library(jsonlite); library(testthat)")
    );

    private static readonly Lazy<string> RLibrary = new(() =>
    {
        string library = Directory.CreateDirectory(Path.Combine(AppContext.BaseDirectory, "r-library")).FullName;
        Invocation install = Executable.Launch("R", ["CMD", "INSTALL", "-l", library, Source("R")]).Finish();
        Assert.True(install.Status == 0, install.Error);
        return library;
    });

    /// <summary>What a language lacks, or null.</summary>
    public static string? Lacking(string language) =>
        language switch
        {
            "python" when Interpreter.Value is null => "Python with matplotlib, pandas and pytest",
            "r" when !HasR.Value => "R with processx, jsonlite and testthat",
            _ => null,
        };

    public static Invocation Python(string directory, params string[] arguments) =>
        Run(Interpreter.Value ?? "python3", arguments, directory, "PYTHONPATH", Source("python"));

    public static Invocation R(string directory, params string[] arguments) =>
        Run("Rscript", arguments, directory, "R_LIBS", RLibrary.Value);

    public static string Source(string package) => Path.Combine(Executable.Root, "src", package);

    private static Invocation Run(
        string program,
        string[] arguments,
        string directory,
        string variable,
        string packages
    )
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = directory,
        };
        start.Environment[variable] = packages;
        start.Environment["MPLBACKEND"] = "agg";
        start.Environment["PYTHONDONTWRITEBYTECODE"] = "1";
        start.Environment["SPECIALIZED_PROGRAM"] = Path.ChangeExtension(
            Executable.Assembly,
            OperatingSystem.IsWindows() ? "exe" : null
        );
        start.Environment["DOTNET_ROOT"] = Path.GetFullPath(
            Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..")
        );
        return Process.Start(start)!.Finish();
    }

    private static bool Succeeds(string program, params string[] arguments)
    {
        try
        {
            return Executable.Launch(program, arguments).Finish().Status == 0;
        }
        catch (System.ComponentModel.Win32Exception)
        {
            return false;
        }
    }
}

/// <summary>Like <see cref="NeedsAttribute"/>, for "python" or "r" and the packages that their tests use.</summary>
internal sealed class NeedsLanguageAttribute : FactAttribute
{
    public NeedsLanguageAttribute(string language)
    {
        Language = language;
        bool maySkip = Environment.GetEnvironmentVariable("SPECIALIZED_TEST_EVERYTHING") is null;
        Skip =
            maySkip && Languages.Lacking(language) is string lacking
                ? $"{lacking} is not installed. .ci/run installs it."
                : null;
    }

    public string Language { get; }
}
