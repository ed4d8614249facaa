using Specialized.Files;
using Specialized.Protocols;
using Specialized.Protocols.Planning;
using Specialized.Protocols.Rates;
using Specialized.Simulation;
using Specialized.Theory;
using Row = System.Collections.Generic.IReadOnlyDictionary<string, string>;

namespace Specialized.Studies.Storage;

/// <summary>
/// Replicates and theory read back from a folder's series, trees and tables, for when its work folder has been removed.
/// These files have no checksums, so they are reported on, but no run is continued from them.
/// </summary>
internal sealed class PublishedResults(ResultFolder folder)
{
    private readonly Lazy<ILookup<string, Row>> _estimates = new(() =>
        Csv.Read(folder[CsvTables.EstimatesName]).ToLookup(row => row.GetValueOrDefault("point", ""))
    );

    /// <summary>A point's replicates in their order, as far as they were published.</summary>
    public IEnumerable<ReplicateSeries> Replicates(PointPlan plan) =>
        plan.Schedule.Protocol == Protocol.Genealogy ? Trees(plan) : Series(plan);

    /// <summary>
    /// The theory of a folder of format 1, which kept it with its work. Null if the tables lack the point.
    /// </summary>
    public Expectation? Theory(PointPlan plan)
    {
        if (_estimates.Value[plan.Id].FirstOrDefault() is not { } row)
        {
            return null;
        }

        double? Predicted(string quantity) =>
            _estimates
                .Value[plan.Id]
                .Where(candidate => candidate.GetValueOrDefault("quantity") == quantity)
                .Select(candidate => Csv.Number(candidate, "predicted"))
                .FirstOrDefault();
        var rates = new Prediction
        {
            IsScaling = row.GetValueOrDefault("predicted_is_scaling") != "FALSE",
            VelocityShift = Predicted("velocity_shift"),
            FrontDiffusion = Predicted("front_diffusion"),
            DiversityLoss = Predicted("diversity_loss") ?? 1 / Predicted("pair_time"),
        };

        // The tables lack the exponent and v/v_F. The plan's k and q give them to about a percent.
        double k = plan.Facts.K;
        double q = plan.Facts.Q;
        WaveClass? known = row.GetValueOrDefault("class") is { Length: > 0 } name
            ? Text.Choice<WaveClass>(name, "class")
            : null;
        double? exponent = known is { } some ? LeadingEdge.Exponent(some, k, q, plan.Point.Front) : null;
        double? ratio = q > 0 ? (k + q) / (2 * Math.Sqrt(k * q)) : null;
        return new Expectation(known, exponent, ratio, Csv.Number(row, "lattice_velocity"), rates, [])
        {
            Edition = null,
        };
    }

    /// <summary>How many replicates the tables say that a point has.</summary>
    public int Listed(PointPlan plan) => (int)Column(plan, "replicates");

    private double Column(PointPlan plan, string name) =>
        _estimates.Value[plan.Id].Max(row => Csv.Number(row, name)) ?? 0;

    private ReplicateSeries Blank(PointPlan plan, Fate fate)
    {
        string kernel = _estimates.Value[plan.Id].FirstOrDefault()?.GetValueOrDefault("kernel") ?? plan.Precision;
        return new([], [], fate, Generations: 0, (int)Column(plan, "patches"), kernel, Seconds: 0);
    }

    private bool WasWarned(PointPlan plan, string words) =>
        _estimates
            .Value[plan.Id]
            .Any(row => row.GetValueOrDefault("warnings", "").Contains(words, StringComparison.Ordinal));

    private IEnumerable<ReplicateSeries> Series(PointPlan plan)
    {
        ReplicateSeries whole = Blank(plan, Fate.Running);
        int expected = plan.Times(0).Length;
        int next = 0;

        // A replicate that failed leaves a short series or none, and the survivors alone would be a biased sample.
        bool failed = WasWarned(plan, "Nothing is estimated");
        foreach ((int replicate, Samples samples) in SeriesFile.Read(folder.SeriesPath(plan.Id)))
        {
            if (!plan.Times(replicate).AsSpan().StartsWith(samples.Times))
            {
                // This series is of another plan, or is damaged.
                yield break;
            }

            failed |= replicate != next++ || samples.Times.Length != expected;
            if (failed)
            {
                break;
            }

            yield return whole with
            {
                Position = samples.Position,
                Heterozygosity = samples.Heterozygosity,
                FrontHeterozygosity = plan.Schedule.RecordsFront ? samples.FrontHeterozygosity : [],
                Generations = samples.Times[^1],
            };
        }

        if (failed)
        {
            yield return Blank(plan, Fate.Unknown);
        }
    }

    private IEnumerable<ReplicateSeries> Trees(PointPlan plan)
    {
        ReplicateSeries typical = Blank(plan, Fate.Running) with
        {
            Generations = (long)(Column(plan, "total_generations") / Math.Max(Column(plan, "replicates"), 1)),
            PilotAdvance = WasWarned(plan, "hardly advances") ? 0 : double.NaN,
        };
        return TreeFiles.Read(folder.TreePath(plan.Id, "csv")).Select(tree => typical with { Tree = tree });
    }
}
