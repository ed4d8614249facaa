using Specialized.Protocols;
using Specialized.Reports.Figures;
using Specialized.Theory;

namespace Specialized.Reports.Paper;

/// <summary>The panels of the figures that need no simulation.</summary>
internal static class TheoryFigures
{
    public const long FociCapacity = 10_000;

    public static Axis Position() => Axis.Linear("Position ζ (patches)");

    public static Panel[] Growth() =>
        [Speeds("Cooperative growth", "Cooperativity B", new Scan("cooperative", "B", 0, 10)), Profile(0), Profile(4)];

    public static Panel[] OtherModels(CancellationToken cancellation)
    {
        (double Sucrose, LatticeWave Wave)[] yeast =
        [
            .. YeastModel
                .PaperSucrose.TakeWhile(_ => !cancellation.IsCancellationRequested)
                .Select(sucrose => (sucrose, new YeastModel().Wave(sucrose))),
        ];
        cancellation.ThrowIfCancellationRequested();
        return
        [
            Speeds("Predator satiation", "Satiation density n*/N", new Scan("satiation", "nstar", 0.01, 0.5)),
            new(
                "Yeast that share sucrose",
                Axis.Log("Sucrose (%)"),
                Axis.Linear("Speed (wells per cycle)"),
                [
                    Series.Dashed(
                        "linear speed v_{F}",
                        Ink.Grey,
                        yeast.Select(level => new Datum(level.Sucrose, level.Wave.FisherVelocity ?? double.NaN))
                    ),
                    .. yeast
                        .GroupBy(level => level.Wave.Class)
                        .Select(levels =>
                            Series.Points(
                                $"v, {Names.Class(levels.Key)}",
                                Ink.Of(levels.Key),
                                levels.Select(level => new Datum(level.Sucrose, level.Wave.Velocity))
                            )
                        ),
                ]
            ),
        ];
    }

    public static Panel[] Foci() => [Foci(-1), Foci(-0.4), Foci(0)];

    public static Panel[] Exponents()
    {
        var scan = new Scan("allee", "threshold", -1, 0.48);
        Panel Compare(string title, string alpha, Func<TravellingWave, double?> deterministic) =>
            new(
                title,
                Axis.Linear("Allee threshold"),
                Axis.Linear($"Exponent {alpha}"),
                [
                    .. scan.Bands(),
                    Series.Line("fluctuating front", Ink.Black, scan.Curve(wave => wave.Alpha)),
                    Series.Dashed("deterministic front", Ink.Purple, scan.Curve(deterministic)),
                ]
            );
        return
        [
            Compare("Speed shift", "α_{V}", wave => wave.AlphaCutoff),
            Compare("Loss of diversity", "α_{H}", wave => wave.AlphaDeterministic),
        ];
    }

    private static Panel Speeds(string title, string axis, Scan scan) =>
        new(
            title,
            Axis.Linear(axis),
            Axis.Linear("Speed (patches per generation)"),
            [
                .. scan.Bands(),
                Series.Line("speed v", Ink.Black, scan.Curve(wave => wave.Velocity)),
                Series.Dashed("linear speed v_{F}", Ink.Grey, scan.Curve(wave => wave.FisherVelocity)),
            ]
        );

    private static Panel Profile(double b)
    {
        (string title, TravellingWave wave) = Wave("cooperative", "B", b);
        double[] positions = [.. Scan.Grid(-30, 30, 240)];
        return new(
            title,
            Position(),
            Axis.Linear("Share of the largest value"),
            [
                Density(wave, positions),
                Series.Line(
                    "growth per capita r",
                    Ink.Orange,
                    Scaled(positions, zeta => wave.Growth.Rate(wave.Density(zeta)))
                ),
            ]
        );
    }

    private static Panel Foci(double threshold)
    {
        (string title, TravellingWave wave) = Wave("allee", "threshold", threshold);
        return ProfilePanel.Of(title, wave.Class, ProfileSketch.Of(wave, wave.Ancestry(FociCapacity)));
    }

    private static (string Title, TravellingWave Wave) Wave(string model, string parameter, double value)
    {
        var wave = new TravellingWave(
            BuiltInModels.Catalogue[model].With((parameter, value)),
            SweepPoint.DefaultMigration
        );
        return (Names.Capital(Names.Wave(new SweepPoint(wave.Growth, 1), wave.Class)), wave);
    }

    private static Series Density(TravellingWave wave, double[] positions) =>
        Series.Area(
            "density ρ",
            Ink.Of(wave.Class),
            positions.Select(zeta => new Datum(zeta, wave.Density(zeta) / wave.BulkDensity))
        );

    private static IEnumerable<Datum> Scaled(double[] positions, Func<double, double> curve)
    {
        double peak = positions.Max(curve);
        return positions.Select(zeta => new Datum(zeta, curve(zeta) / peak));
    }
}
