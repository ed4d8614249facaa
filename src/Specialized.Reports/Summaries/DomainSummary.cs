using Specialized.Reports.Tables;
using Specialized.Settings;
using Specialized.Verification.Domain;

namespace Specialized.Reports.Summaries;

/// <summary>What a search of the domain drew and found.</summary>
internal static class DomainSummary
{
    public static object ToJson(DomainSearch search) =>
        new Document(
            Count(search, Outcome.Compared),
            Count(search, Outcome.Refused),
            Count(search, Outcome.TooCostly),
            Count(search, Outcome.RanOver),
            search.Compared.Count(trial => trial.IsFlagged),
            search.Scatter,
            search.Compared.Count(trial => trial.IsFormula),
            search.Compared.Count(trial => trial.HasLongerLag),
            search.Trials.Select(ToJson)
        );

    /// <summary>
    /// The counts, and each point that has a warning or a difference, with the command that repeats it.
    /// </summary>
    public static void Describe(DomainSearch search, TextPage page)
    {
        page.Sentence(
            Text.Invariant(
                $"Of {search.Trials.Count} points drawn, {Count(search, Outcome.Compared)} were compared. "
                    + $"The others were replaced:"
            )
        );
        page.Sentence(Text.Invariant($"  {Count(search, Outcome.Refused)} cannot be simulated,"));
        page.Sentence(
            Text.Invariant($"  {Count(search, Outcome.TooCostly)} were estimated to need more than a point's budget,")
        );
        page.Sentence(Text.Invariant($"  {Count(search, Outcome.RanOver)} turned out to."));
        page.Sentence(
            Text.Invariant(
                $"Of those compared, {search.Compared.Count(trial => trial.IsFormula)} are typed formulas, and "
                    + $"{search.Compared.Count(trial => trial.HasLongerLag)} went on to a longer lag."
            )
        );
        foreach (TrialResult trial in search.Compared)
        {
            Comparison[] apart =
            [
                .. trial.Comparisons.Where(pair => !(Math.Abs(pair.Errors) <= DomainSearch.MostErrors)),
            ];
            if (apart.Length > 0 || trial.IsFlagged)
            {
                page.Sentence(Command(trial.Point));
                foreach (string line in apart.Select(Describe).Concat(trial.Warnings))
                {
                    page.Sentence($"  {line}");
                }
            }
        }
    }

    private static int Count(DomainSearch search, Outcome outcome) =>
        search.Trials.Count(trial => trial.Outcome == outcome);

    private static string Describe(Comparison pair) =>
        Text.Invariant(
            $"{pair.Quantity.Key}: {pair.First} {NumberText.Of(pair.FirstEstimate)}, {pair.Second} "
                + $"{NumberText.Of(pair.SecondEstimate)}, {Math.Abs(pair.Errors):F1} errors apart"
        );

    private static string Command(SweepPoint point)
    {
        IEnumerable<string> parameters = point.OwnParameters.Select(parameter =>
            Text.Invariant($"-p {parameter.Key}={parameter.Value}")
        );
        IEnumerable<string> settings = PointSettings
            .Changed(point)
            .Union(PointSettings.All.Where(setting => setting.Key == "migration"))
            .Select(setting => Text.Invariant($"--{setting.Key.Replace('_', '-')} {setting.PlainIn(point)}"));
        GrowthModel model = point.Growth.Model;
        string naming = model.Code is { } code ? $"--{Text.Kebab(code.Kind)} \"{code.Text}\"" : $"--model {model.Name}";
        string dispersal = model.DispersalExpression is string factor ? $" --dispersal \"{factor}\"" : "";
        return string.Join(' ', [$"run {naming}{dispersal}", .. parameters, .. settings]);
    }

    private static object ToJson(TrialResult trial)
    {
        static Pair Of(Comparison pair) =>
            new(
                pair.Quantity.Key,
                [pair.First, pair.Second],
                [pair.FirstEstimate, pair.SecondEstimate],
                pair.Errors,
                pair.IsStatistical,
                pair.IsExcused
            );
        return Json.Join(
            Json.Point(trial.Point, "patches", "release"),
            new Trial(
                Command(trial.Point),
                trial.Outcome,
                trial.LacksNumber,
                trial.Warnings,
                trial.Comparisons.Select(Of),
                trial.HasLongerLag
            )
        );
    }

    private sealed record Document(
        int Compared,
        int Refused,
        int TooCostly,
        int RanOver,
        int Flagged,
        double Scatter,
        int Formulas,
        int Lengthened,
        IEnumerable<object> Points
    );

    private sealed record Trial(
        string Command,
        Outcome Outcome,
        bool LacksNumber,
        IReadOnlyList<string> Warnings,
        IEnumerable<Pair> Pairs,
        bool Lengthened
    );

    private sealed record Pair(
        string Quantity,
        string[] Routes,
        Estimate[] Estimates,
        double Errors,
        bool Statistical,
        bool Excused
    );
}
