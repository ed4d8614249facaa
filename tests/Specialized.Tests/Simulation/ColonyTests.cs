using Specialized.Numerics.Sampling;
using Specialized.Protocols;
using Specialized.Protocols.Planning;
using Specialized.Simulation;
using Specialized.Simulation.Kernels;
using static Specialized.Tests.TestModels;

namespace Specialized.Tests.Simulation;

/// <summary>The kernels of the individual-based life cycle.</summary>
public class ColonyTests
{
    private static readonly Dictionary<string, SweepPoint> Points = new()
    {
        ["Poisson"] = new(Ricker(5), 225),
        ["chaotic, one genotype"] = new(Ricker(18), 1000) { Genotypes = 1, Migration = 0.05 },
        ["Gaussian"] = new(Ricker(2), 100) { DispersalKernel = DispersalKernel.Gaussian(2) },
        ["negative binomial"] = new(Ricker(3), 300) { Offspring = Offspring.NegativeBinomial(2) },
        ["negative binomial, Laplace"] = new(Ricker(2), 100)
        {
            Offspring = Offspring.NegativeBinomial(3),
            DispersalKernel = DispersalKernel.Laplace(1),
        },
        ["restless, list"] = new(Model("cooperative-dispersal", ("r0", 0.5), ("B", 2), ("A", 1)), 500)
        {
            Offspring = Offspring.Poisson,
            DispersalKernel = DispersalKernel.OfDistances(0.25, 0.5, 0.25),
        },
        ["counts"] = new(Model("ricker-allee", ("R", 5), ("a", 2), ("N", 225)), 225),
        ["release"] = new(Ricker(2), 50) { Release = 20 },
    };

    public static TheoryData<string> PointNames => [.. Points.Keys];

    [Theory]
    [MemberData(nameof(PointNames))]
    public void Every_width_of_one_precision_gives_the_same_bits(string name)
    {
        foreach (IGrouping<string, Kernel> precision in Kernel.All.GroupBy(kernel => kernel.Precision))
        {
            Assert.Single(precision.Select(kernel => Bytes(Run(Points[name], kernel, 0, 3, 100))).Distinct());
        }
    }

    [Theory]
    [MemberData(nameof(PointNames))]
    public void Neither_the_batch_nor_a_pause_changes_a_bit(string name)
    {
        Kernel kernel = Kernel.Fastest("float32");
        Assert.Equal(
            Bytes(Run(Points[name], kernel, 0, 7, 300)[2..3]),
            Bytes(Run(Points[name], kernel, 2, 1, 113, 187))
        );
    }

    /// <summary>
    /// Result folders hold checkpoints of these, so a hash may change only together with their format.
    /// </summary>
    [Theory]
    [InlineData("float32", true, "9d67f97f2602")]
    [InlineData("float32", false, "167f985f0c40")]
    [InlineData("float64", true, "46fb87d0d59c")]
    public void A_seed_gives_what_it_always_has(string precision, bool integerNoise, string expected)
    {
        string all = string.Concat(
            Points.Values.Select(point =>
                Bytes(Run(Kernel.Fastest(precision).Prepare(Habitat.Of(point), integerNoise)(), 0, 2, 100))
            )
        );
        Assert.Equal(
            expected,
            Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(Convert.FromHexString(all)))[..12]
        );
    }

    [Theory]
    [InlineData("negative binomial", Protocol.Stationary, "float32-512", "float32-128")]
    [InlineData("Gaussian", Protocol.Ensemble, "float64-scalar", "float64-256")]
    [InlineData("restless, list", Protocol.Spread, "float32-256", "float32-128")]
    [InlineData("Poisson", Protocol.Spread, "exact", "exact")]
    public void A_replicate_continues_from_its_checkpoint_bit_for_bit_at_any_width(
        string name,
        Protocol protocol,
        string first,
        string second
    )
    {
        RunOptions options = protocol switch
        {
            Protocol.Spread => new() { Generations = 300, BothWays = true },
            Protocol.Ensemble => new() { Generations = 300 },
            _ => new(),
        };
        PointPlan plan = new Planner(1).Plan(Points[name], options with { Protocol = protocol });
        byte[] Continue(string kernel, byte[]? checkpoint, long generations)
        {
            Stepper stepper = Kernel.Named(kernel).Prepare(Habitat.Of(plan.Point))();
            IReplicate replicate = plan.Protocol.Start(plan, 3, stepper, checkpoint);
            plan.Protocol.Advance([replicate], generations);
            return replicate.Checkpoint();
        }

        Assert.Equal(Continue(first, null, long.MaxValue), Continue(second, Continue(first, null, 111), long.MaxValue));
    }

    /// <summary>Only a patch of exactly two adults has offspring, although 2/N·N need not be 2.</summary>
    [Fact]
    public void A_model_sees_whole_counts()
    {
        foreach (int capacity in Enumerable.Range(41, 60))
        {
            var point = new SweepPoint(Model("pairs-only", ("N", capacity)), capacity)
            {
                Release = 2,
                Migration = 1e-3,
            };
            foreach (string precision in new[] { "float32", "float64", "exact" })
            {
                Assert.Equal(Fate.Running, Run(point, Kernel.Fastest(precision), 0, 1, 1)[0].Fate);
                Assert.Equal(Fate.Extinct, Run(point with { Release = 1 }, Kernel.Fastest(precision), 0, 1, 1)[0].Fate);
            }
        }
    }

    private static Front[] Run(SweepPoint point, Kernel kernel, int first, int count, params long[] stretches) =>
        Run(kernel.Prepare(Habitat.Of(point))(), first, count, stretches);

    private static Front[] Run(Stepper stepper, int first, int count, params long[] stretches)
    {
        Front[] fronts =
        [
            .. Enumerable.Range(first, count).Select(replicate => stepper.Start(StreamKey.FromSeed((ulong)replicate))),
        ];
        Array.ForEach(stretches, generations => stepper.Advance(fronts, generations));
        return fronts;
    }

    private static string Bytes(Front[] fronts)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        Array.ForEach(fronts, front => front.Save(writer));
        return Convert.ToHexString(bytes.ToArray());
    }
}
