using Specialized.Protocols.Planning;
using Specialized.Reports.Tables;
using Specialized.Settings;
using Specialized.Settings.Readings;
using Specialized.Studies;
using Specialized.Studies.Definition;
using Specialized.Verification;
using Specialized.Verification.Domain;

namespace Specialized.Reports.Summaries;

/// <summary>Runs the statistical checks, and sets out what they found.</summary>
internal static class VerifySummary
{
    public static Summary Of(Study study, string? named, int? domainPoints, Observer observer)
    {
        CheckGroup[] groups = named is null
            ? [.. Enum.GetValues<CheckGroup>().Except([CheckGroup.Domain])]
            : Numbers.List(named, "--only", Text.Choice<CheckGroup>);
        bool hasPoints = study
            .OpenSweeps("the checks")
            .Any(sweep =>
                sweep.NamesModel || sweep.Table is not null || sweep.Parameters.Count + sweep.Values.Count > 0
            );
        new RunOptions { Threads = study.Definition.Threads }.Validate();
        if (domainPoints is not null && !groups.Contains(CheckGroup.Domain))
        {
            throw Text.BadInput($"--points belongs to the domain search. Add --only domain.");
        }

        if (groups is [CheckGroup.Domain] && hasPoints)
        {
            throw Text.BadInput(
                $"The domain search draws its own points from built-in models and formulas. "
                    + $"To check yours, leave out --only domain."
            );
        }

        if (domainPoints is < 1 or > Planner.MostPoints)
        {
            throw Text.BadInput($"--points must lie between 1 and {Planner.MostPoints}, not {domainPoints}.");
        }

        var verifier = new Verifier(
            BuiltInModels.Catalogue,
            ModelChoice.Compile,
            study.Definition.Seed ?? Planner.DrawSeed(),
            study.Definition.Threads ?? Environment.ProcessorCount,
            observer
        )
        {
            DomainPoints = domainPoints ?? DomainSearch.DefaultPoints,
        };
        IReadOnlyList<(SweepPoint Point, Reading? Reading)> own = hasPoints
            ? new SweepExpansion(observer.Warn).Read(study.Sweeps)
            : [];
        verifier.Run(groups, hasPoints ? [.. own.Select(each => each.Point)] : verifier.UsualPoints());
        Summary summary = Of(verifier);
        summary.Page.WithReadings(own);
        return summary;
    }

    public static Summary Of(Verifier verifier)
    {
        List<Check> checks = verifier.Checks;
        var page = new TextPage();
        if (verifier.Search is not null)
        {
            DomainSummary.Describe(verifier.Search, page);
        }

        static string[] Row(Check check) =>
            [
                check.Passes ? "ok" : "FAILED",
                NumberText.Of(check.Deviation, 3),
                NumberText.Of(check.Threshold, 3),
                check.Name,
            ];
        page.Table(["", "deviation", "threshold", "check"], checks.Select(Row))
            .Sentence(
                Text.Invariant(
                    $"{checks.Count(check => check.Passes)} of {checks.Count} checks passed, with seed {verifier.Seed}."
                )
            );

        bool allPass = checks.TrueForAll(check => check.Passes);
        IEnumerable<CheckJson> rows = checks.Select(check => new CheckJson(
            check.Group,
            check.Name,
            check.Deviation,
            check.Threshold,
            check.Passes
        ));
        object? domain = verifier.Search is null ? null : DomainSummary.ToJson(verifier.Search);
        return new Summary(new Document(verifier.Seed, allPass, rows, verifier.Skipped, domain), page)
        {
            Warnings = verifier.Skipped,
            Passed = allPass && checks.Count > 0,
        };
    }

    private sealed record Document(
        ulong Seed,
        bool Passed,
        IEnumerable<CheckJson> Checks,
        IReadOnlyList<string> Warnings,
        object? Domain
    );

    private sealed record CheckJson(CheckGroup Group, string Name, double Deviation, double Threshold, bool Passed);
}
