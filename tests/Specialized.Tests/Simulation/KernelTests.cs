using Specialized.Numerics.Sampling;
using Specialized.Simulation;
using Specialized.Simulation.Kernels;
using static Specialized.Tests.TestModels;

namespace Specialized.Tests.Simulation;

public class KernelTests
{
    private static readonly Dictionary<string, SweepPoint> Points = new()
    {
        ["pulled"] = new(Cooperative(0), 1_000_000),
        ["pushed"] = new(Cooperative(10), 1000) { Migration = 0.3 },
        ["one individual"] = new(Cooperative(3), 1),
        ["one genotype"] = new(Model("power-allee", ("b", 2.5)), 10_000) { Genotypes = 1 },
        ["deterministic"] = new(Allee(-0.9), 10_000) { Front = FrontRule.Deterministic },
        ["bulk below 1"] = new(Model("satiation", ("nstar", 0.15)), 10_000),
        ["crowded"] = new(Model("cooperative-dispersal", ("A", 3)), 1_000_000) { Migration = 0.05 },
        ["restless"] = new(Model("restless"), 1000),
        ["7 patches"] = new(Model("allee", ("g0", 0.9), ("threshold", 0.1)), 20) { Patches = 7, Migration = 0.02 },
        ["9 patches"] = new(Model("allee", ("g0", 0.9), ("threshold", 0.1)), 20) { Patches = 9, Migration = 0.02 },
        ["301 patches"] = new(Model("square-root"), 5000) { Patches = 301 },
    };

    public static TheoryData<string> PointNames => [.. Points.Keys];

    [Theory]
    [MemberData(nameof(PointNames))]
    public void Every_width_of_one_precision_gives_the_same_bits(string name)
    {
        foreach (IGrouping<string, Kernel> precision in Kernel.All.GroupBy(kernel => kernel.Precision))
        {
            Assert.Single(precision.Select(kernel => Fingerprint(Run(Points[name], kernel, 0, 5, 1000))).Distinct());
        }
    }

    [Theory]
    [MemberData(nameof(PointNames))]
    public void Neither_the_batch_nor_a_pause_changes_a_bit(string name)
    {
        Kernel kernel = Kernel.Fastest("float32");
        Assert.Equal(
            Fingerprint(Run(Points[name], kernel, 0, 7, 1000)[2..3]),
            Fingerprint(Run(Points[name], kernel, 2, 1, 371, 629))
        );
    }

    [Theory]
    [InlineData("cooperative", 1_000_000_000, FrontRule.Fluctuating)]
    [InlineData("cooperative-dispersal", 1_000_000_000_000, FrontRule.Fluctuating)]
    [InlineData("satiation", 20_000_000, FrontRule.Deterministic)]
    public void Neither_a_width_nor_the_batch_changes_a_bit_of_large_counts(string model, long capacity, FrontRule rule)
    {
        var point = new SweepPoint(Model(model), capacity) { Front = rule, Migration = 0.1 };
        string alone = Fingerprint(Run(point, Kernel.Fastest("float64"), 2, 1, 371, 629));
        Assert.All(Kernel.All.Where(kernel => kernel.Precision == "float64"), kernel =>
            Assert.Equal(alone, Fingerprint(Run(point, kernel, 0, 5, 1000)[2..3]))
        );
    }

    [Theory]
    [InlineData(0.7, 0.3, FrontRule.Fluctuating)]
    [InlineData(0.9, 0.1, FrontRule.Fluctuating)]
    [InlineData(0.7, 0.3, FrontRule.Deterministic)]
    [InlineData(0.9, 0.1, FrontRule.Deterministic)]
    public unsafe void A_full_patch_stays_full_when_its_rate_misses_zero_by_rounding(double a, double b, FrontRule rule)
    {
        var point = new SweepPoint(Model("ulp-off", ("a", a), ("b", b)), 999_983) { Front = rule, Migration = 0.3 };
        Assert.NotEqual(0, point.Growth.Rate(1));
        foreach (Kernel kernel in Kernel.All)
        {
            // Vacancies spread by one patch a generation at most, from patch 150.
            Front front = Run(point, kernel, 0, 1, 5)[0];
            Assert.All(Enumerable.Range(0, 140), x =>
                Assert.Equal(
                    point.Capacity,
                    front is Window<float> single ? single.Total[x] : ((Window<double>)front).Total[x]
                )
            );
        }
    }

    [Theory]
    [InlineData("float32", 1_000_000)]
    [InlineData("float64", 1_000_000_000_000)]
    public void A_deterministic_front_follows_the_exact_kernel(string precision, long capacity)
    {
        var point = new SweepPoint(Cooperative(10), capacity) { Front = FrontRule.Deterministic };

        // Rounding may move single individuals across the floor.
        Assert.Equal(
            Run(point, Kernel.Named("exact"), 0, 1, 2000)[0].Position(),
            Run(point, Kernel.Fastest(precision), 0, 1, 2000)[0].Position(),
            1000.0 / capacity
        );
    }

    [Theory]
    [InlineData("cooperative", 1e6, 0.25, "float32")]
    [InlineData("power-allee", 1e6, 0.25, "float32")]
    [InlineData("satiation", 1e6, 0.25, "float32")]
    [InlineData("square-root", 1e6, 0.25, "float32")]
    [InlineData("cooperative", (1 << 24) + 1, 0.25, "float64")]
    [InlineData("cooperative", 1e4, 1e-5, "float64")]
    [InlineData("cancelling", 1e6, 0.25, "float64")]
    public void The_fastest_kernel_that_is_accurate_enough_is_chosen(
        string model,
        double capacity,
        double migration,
        string precision
    ) =>
        Assert.Same(
            Kernel.Fastest(precision),
            Kernel.Choose(Habitat.Of(new(Model(model), (long)capacity) { Migration = migration }), null, [])
        );

    [Fact]
    public void Forcing_float32_warns_where_it_is_coarse_and_is_refused_where_it_cannot_count()
    {
        List<string> warnings = [];
        Kernel.Choose(Habitat.Of(new(Model("cancelling"), 1_000_000)), "float32-128", warnings);
        Assert.Contains("may be biased", Assert.Single(warnings));
        Assert.Throws<BadInputException>(() =>
            Kernel.Choose(Habitat.Of(new(Cooperative(3), 1L << 31)), "float32-128", warnings)
        );
    }

    private static Front[] Run(SweepPoint point, Kernel kernel, int first, int count, params long[] stretches)
    {
        Stepper stepper = kernel.Prepare(Habitat.Of(point))();
        Front[] fronts =
        [
            .. Enumerable.Range(first, count).Select(replicate => stepper.Start(StreamKey.FromSeed((ulong)replicate))),
        ];
        Array.ForEach(stretches, generations => stepper.Advance(fronts, generations));
        return fronts;
    }

    private static string Fingerprint(Front[] fronts) =>
        string.Join(
            ';',
            fronts.Select(front =>
                FormattableString.Invariant(
                    $"{front.Position():R} {front.Heterozygosity():R} {front.Fate} {front.Random.State[31]}"
                )
            )
        );
}
