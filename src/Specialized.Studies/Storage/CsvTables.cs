using Specialized.Files;
using Specialized.Models;
using Specialized.Protocols.Genealogies;
using Specialized.Protocols.Planning;

namespace Specialized.Studies.Storage;

/// <summary>
/// The estimates and exponents as tidy tables: a row for each point and quantity. Nothing in them depends on timing.
/// </summary>
internal static class CsvTables
{
    public const string EstimatesName = "estimates.csv";
    public const string ExponentsName = "exponents.csv";
    public const string SpectraName = "spectra.csv";
    public const string MergersName = "mergers.csv";

    public static void Write(ResultFolder folder, SweepResult result)
    {
        string[] parameters = [.. result.Points.SelectMany(point => point.Point.Growth.Parameters.Keys).Distinct()];
        bool sampled = result.Points.Any(point => point.Protocol == Protocol.Genealogy);
        IEnumerable<(string, object?)> Settings(PointResult point) =>
            [
                ("model", point.Point.Growth.Model.Name),
                .. parameters.Select(name =>
                    (
                        $"p.{name}",
                        point.Point.Growth.Parameters.TryGetValue(name, out double value) ? (object)value : null
                    )
                ),
                ("migration", point.Point.Migration),
                ("front", Text.Kebab(point.Point.Front)),
                ("genotypes", point.Point.Genotypes),
                ("protocol", Text.Kebab(point.Protocol)),
                ("class", point.Class is { } known ? Text.Kebab(known) : null),
            ];

        folder.Publish(
            EstimatesName,
            Csv.Of(
                result.Points.SelectMany(Quantities, (point, quantity) =>
                    (IEnumerable<(string, object?)>)
                        [
                            ("point", point.Plan.Id),
                            .. Settings(point),
                            ("capacity", point.Point.Capacity),
                            .. sampled
                                ? [("sample", point.Protocol == Protocol.Genealogy ? point.Plan.Schedule.Sample : null)]
                                : Array.Empty<(string, object?)>(),
                            .. Cells(quantity),
                            ("predicted_is_scaling", point.Predicted?.IsScaling),
                            ("lattice_velocity", point.LatticeVelocity),
                            ("patches", point.Patches),
                            ("kernel", point.Kernel),
                            ("replicates", point.Replicates),
                            ("total_generations", point.TotalGenerations),
                            ("warnings", string.Join(' ', point.AllWarnings)),
                            .. MoreSettings([point]),
                            ("lag", point.Plan.Schedule.Lag),
                            ("target_error", point.Plan.TargetError),
                        ]
                )
            )
        );

        void WriteGenealogies(string name, Func<PointResult, GenealogyResult, IEnumerable<(string, object?)[]>> rows) =>
            folder.Publish(
                name,
                Csv.Of(
                    from point in result.Points
                    from row in point.Genealogies is { } found ? rows(point, found) : []
                    select (IEnumerable<(string, object?)>)
                        [
                            ("point", point.Plan.Id),
                            .. Settings(point),
                            ("capacity", point.Point.Capacity),
                            ("sample", point.Plan.Schedule.Sample),
                            .. row,
                            .. MoreSettings([point]),
                        ]
                )
            );
        if (result.Points.Any(point => point.Genealogies is not null))
        {
            WriteGenealogies(SpectraName, Spectrum);
            WriteGenealogies(MergersName, (_, found) =>
                found.MergerHistogram.Select(bin =>
                    new (string, object?)[]
                    {
                        ("from", bin.From),
                        ("to", bin.To),
                        ("value", bin.Share.Value),
                        ("error", bin.Share.Error),
                    }
                )
            );
        }

        IEnumerable<(string, object?)> Row(ScalingExponents? series, (string, Estimate?, double?) quantity) =>
            [
                .. Settings(series?.Points[0] ?? result.Points[0])
                    .Select(cell => FollowsCapacity(series, cell.Item1) ? (cell.Item1, null) : cell),
                .. Cells(quantity),
                ("warnings", string.Join(' ', series?.Warnings ?? [])),
                .. MoreSettings(series?.Points ?? result.Points),
            ];

        // Without exponents the file still has its header, so that a script can read it.
        folder.Publish(
            ExponentsName,
            result.Exponents.Count > 0
                ? Csv.Of(result.Exponents.SelectMany(Quantities, Row))
                : Csv.Of([Row(null, ("", null, null))]).Split('\n')[0] + "\n"
        );
    }

    /// <summary>The settings that these points share. One that changes with N is empty.</summary>
    private static IEnumerable<(string, object?)> MoreSettings(IReadOnlyList<PointResult> points)
    {
        object? Shared(Func<PointPlan, object?> setting) =>
            points.Select(point => setting(point.Plan)).Distinct().ToArray() is [var only] ? only : null;
        return
        [
            ("fixed_patches", Shared(plan => plan.Point.Patches)),
            ("generations", Shared(plan => plan.Schedule.Protocol == Protocol.Ensemble ? plan.Schedule.Length : null)),
            ("lag_factor", Shared(plan => plan.Schedule.Protocol == Protocol.Ensemble ? null : plan.Choices.LagFactor)),
            ("precision", Shared(plan => plan.Precision)),
        ];
    }

    private static bool FollowsCapacity(ScalingExponents? series, string column) =>
        series?.Points[0].Plan.Choices.CapacityIsParameter == true && column == $"p.{CapacityParameter.Name}";

    private static IEnumerable<(string, object?)> Cells(
        (string Name, Estimate? Estimate, double? Predicted) quantity
    ) =>
        [
            ("quantity", quantity.Name),
            ("value", quantity.Estimate?.Value),
            ("error", quantity.Estimate?.Error),
            ("predicted", quantity.Predicted),
        ];

    private static IEnumerable<(string, object?)[]> Spectrum(PointResult point, GenealogyResult found)
    {
        double[]? predicted = point.PredictedBetaAlpha is double a ? BetaCoalescent.Spectrum(found.Sample, a) : null;
        return found.SiteFrequencySpectrum.Select(
            (share, i) =>
                new (string, object?)[]
                {
                    ("count", i + 1),
                    ("value", share.Value),
                    ("error", share.Error),
                    ("predicted", predicted?[i]),
                }
        );
    }

    private static IEnumerable<(string, Estimate?, double?)> Quantities(PointResult point) =>
        point.Protocol == Protocol.Genealogy ? GenealogyQuantities(point) : Rates(point);

    private static IEnumerable<(string, Estimate?, double?)> GenealogyQuantities(PointResult point) =>
        [
            ("pair_time", point.Genealogies?.PairTime, point.PredictedPairTime),
            ("triple_to_pair_ratio", point.Genealogies?.TripleToPairRatio, point.PredictedTripleToPairRatio),
            ("beta_alpha", point.Genealogies?.BetaAlpha, point.PredictedBetaAlpha),
            ("merger_position", point.Genealogies?.MergerPosition, null),
            ("merger_density", point.Genealogies?.MergerDensity, null),
        ];

    private static IEnumerable<(string, Estimate?, double?)> Rates(PointResult point) =>
        [
            (
                "velocity",
                point.Velocity,
                point.Predicted is { IsScaling: false } exact ? point.LatticeVelocity + exact.VelocityShift : null
            ),
            ("velocity_shift", point.VelocityShift, point.Predicted?.VelocityShift),
            ("front_diffusion", point.FrontDiffusion, point.Predicted?.FrontDiffusion),
            ("diversity_loss", point.DiversityLoss, point.Predicted?.DiversityLoss),
        ];

    private static IEnumerable<(string, Estimate?, double?)> Quantities(ScalingExponents series)
    {
        // A deterministic front's exponent is that of Λ alone.
        double? shared = series.Points[0].Point.Front == FrontRule.Fluctuating ? series.Predicted : null;
        return
        [
            ("alpha_d", series.AlphaD, shared),
            ("alpha_h", series.AlphaH, series.Predicted),
            ("alpha_v", series.AlphaV, shared),
            ("fitted_velocity", series.FittedVelocity, series.Points[0].LatticeVelocity),
            ("fitted_alpha_v", series.FittedAlphaV, shared),
        ];
    }
}
