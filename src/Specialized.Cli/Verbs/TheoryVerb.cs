using System.CommandLine;
using Specialized.Cli.Input;
using Specialized.Reports;
using Specialized.Studies;

namespace Specialized.Cli.Verbs;

internal sealed class TheoryVerb : Verb
{
    private readonly Argument<string?> _study = new("study")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "A study file, whose points are taken.",
    };
    private readonly Option<string> _noise;
    private readonly Option<string> _demographic;
    private readonly Option<string> _drift;
    private readonly Option<string> _migration;
    private readonly Option<string> _cutoff;
    private readonly Option<bool> _noLattice;
    private readonly Option<string> _csv;
    private readonly Option<string> _plot;
    private readonly Option<string> _time;
    private readonly Option<string> _start;

    public TheoryVerb(Terminal terminal)
        : base(terminal, "theory", "Find a wave's class, and predict its speed, wandering and loss of diversity.")
    {
        Arguments.Add(_study);
        AddToStudy([.. StudyOptions.Points(), StudyOptions.Setting("front"), StudyOptions.Threads()]);
        _noise = Own(
            StudyOptions.Text(
                "--noise",
                "wright-fisher|constant",
                "γ_n = 1 − ρ or γ_n = 1, with γ_f = 1 and γ_m = 0. [default: wright-fisher]"
            )
        );
        _demographic = Own(Strength("--gamma-n", "demographic noise"));
        _drift = Own(Strength("--gamma-f", "genetic drift"));
        _migration = Own(Strength("--gamma-m", "migration noise"));
        _cutoff = Own(
            StudyOptions.Text(
                "--cutoff",
                "RHO",
                "The density below which growth is cut off, for the cutoff's Δv. [default: 1/N]"
            )
        );
        _noLattice = Own(
            new Option<bool>("--no-lattice")
            {
                Description = "Leave out the lattice theory, which takes most of the time.",
            }
        );
        _csv = Own(StudyOptions.Text("--csv", "FILE", "Write the profiles and distributions to a CSV file."));
        _plot = Own(StudyOptions.Text("--plot", "FILE.svg", "Draw the profiles, with their distributions and foci."));
        _time = Own(
            StudyOptions.Text(
                "--time",
                "T",
                "Add to the CSV a marker's frequency after, and a lineage's place before, T generations."
            )
        );
        _start = Own(
            StudyOptions.Text(
                "--start",
                "ZETA",
                "The marker starts ahead of this position, and the lineage at it. [default: 0]"
            )
        );
    }

    private enum NoiseKind
    {
        WrightFisher,
        Constant,
    }

    protected override Summary Run(ParseResult parsed)
    {
        string? path = parsed.GetValue(_study);
        if (path is not null && !Path.Exists(path))
        {
            throw ParseErrors.Stray(path, this);
        }

        double? Number(Option<string> option) =>
            parsed.GetValue(option) is string text ? Typed.Number(text, option.Name) : null;
        Study study = Apply(parsed, path is null ? new Study() : Study.Read(path));
        var options = new TheoryOptions
        {
            Noise = ReadNoise(parsed),
            CutoffDensity = Number(_cutoff),
            SkipLattice = parsed.GetValue(_noLattice),
            Csv = parsed.GetValue(_csv),
            Plot = parsed.GetValue(_plot),
            Time = Number(_time),
            Start = Number(_start),
        };
        try
        {
            return Analyses.Theory(study, options, Terminal);
        }
        catch (UnfinishedException exception)
        {
            Terminal.Show(exception.Finished, parsed.GetValue<bool>("--json"));
            throw;
        }
    }

    private static Option<string> Strength(string name, string what) =>
        StudyOptions.Text(name, "V|1-rho", $"The strength of {what}: a constant, or 1 − ρ.");

    private static Func<double, double>? ReadStrength(ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not string text)
        {
            return null;
        }

        if (text.Replace(" ", "", StringComparison.Ordinal) == "1-rho")
        {
            return rho => 1 - rho;
        }

        double value = Typed.Number(text, $"{option.Name}, unless it is 1-rho,");
        return _ => value;
    }

    private NoiseStrengths ReadNoise(ParseResult parsed)
    {
        bool isConstant =
            parsed.GetValue(_noise) is string kind && Typed.Choice<NoiseKind>(kind, _noise.Name) == NoiseKind.Constant;
        NoiseStrengths noise = isConstant ? NoiseStrengths.Constant(1, 1) : NoiseStrengths.WrightFisher;
        return noise with
        {
            Demographic = ReadStrength(parsed, _demographic) ?? noise.Demographic,
            Drift = ReadStrength(parsed, _drift) ?? noise.Drift,
            Migration = ReadStrength(parsed, _migration) ?? noise.Migration,
        };
    }
}
