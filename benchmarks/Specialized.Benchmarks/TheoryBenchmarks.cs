using BenchmarkDotNet.Attributes;

namespace Specialized.Benchmarks;

/// <summary>One wave, solved from scratch in a warm process.</summary>
public class TheoryBenchmarks
{
    private const long Capacity = 1_000_000;

    [Params(
        "cooperative B 0",
        "cooperative B 3",
        "cooperative B 10",
        "cooperative B 4.01",
        "power-allee threshold -0.3",
        "satiation nstar 0.02"
    )]
    public string Point { get; set; } = "";

    private GrowthFunction Growth =>
        Point.Split(' ') is [string model, string name, string value]
            ? BuiltInModels
                .Catalogue[model]
                .With((name, double.Parse(value, System.Globalization.CultureInfo.InvariantCulture)))
            : throw new FormatException(Point);

    [Benchmark]
    public Prediction Continuum() => new TravellingWave(Growth, 0.25).PredictWithoutShift(Capacity);

    [Benchmark]
    public Prediction ContinuumWithShift() => new TravellingWave(Growth, 0.25).Predict(Capacity);

    /// <summary>The smallest and the largest N need all the tuned fronts between them.</summary>
    [Benchmark]
    public Prediction WholeCurve()
    {
        var wave = new TravellingWave(Growth, 0.25);
        wave.PredictFinite(100);
        return wave.PredictFinite(1_000_000_000_000);
    }

    [Benchmark]
    public Prediction Lattice() => new LatticeWave(Growth, 0.25).Predict(Capacity);
}
