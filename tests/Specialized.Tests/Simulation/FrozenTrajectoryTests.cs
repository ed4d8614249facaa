using System.Security.Cryptography;
using Specialized.Numerics.Sampling;
using Specialized.Protocols.Fixation;
using Specialized.Protocols.Planning;
using Specialized.Simulation;
using Specialized.Simulation.Kernels;
using static Specialized.Tests.TestModels;

namespace Specialized.Tests.Simulation;

/// <summary>
/// Every count and every random state along a trajectory, as a hash. Stored checkpoints continue these trajectories, so
/// a hash may change only together with the format of result folders.
/// </summary>
public class FrozenTrajectoryTests
{
    private static readonly GrowthFunction[] Models =
    [
        Cooperative(0),
        Cooperative(10, r0: 0.05),
        Model("satiation", ("nstar", 0.15)),
        Model("cooperative-dispersal", ("A", 2)),
    ];

    [Theory]
    [InlineData("float32", FrontRule.Fluctuating, true, "51bf688a0bed")]
    [InlineData("float32", FrontRule.Fluctuating, false, "a91ed35dabea")]
    [InlineData("float32", FrontRule.Deterministic, true, "429518aeadf9")]
    [InlineData("float32", FrontRule.Deterministic, false, "934290668909")]
    [InlineData("float64", FrontRule.Fluctuating, true, "edd82a43bdd4")]
    [InlineData("float64", FrontRule.Fluctuating, false, "6e0d9409096c")]
    [InlineData("float64", FrontRule.Deterministic, true, "2770cd70731e")]
    [InlineData("float64", FrontRule.Deterministic, false, "e8a738bdfe1b")]
    [InlineData("exact", FrontRule.Fluctuating, true, "60dacae2a3f5")]
    [InlineData("exact", FrontRule.Deterministic, true, "845e8c42c9ac")]
    public void A_front_takes_the_steps_that_it_always_has(
        string precision,
        FrontRule rule,
        bool integerNoise,
        string expected
    )
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        long[] capacities = [3000, precision == "float32" ? 1_000_000 : 1_000_000_000_000];
        foreach (GrowthFunction growth in Models)
        {
            foreach (long capacity in capacities)
            {
                var habitat = Habitat.Of(new(growth, capacity) { Front = rule, Migration = 0.1 });
                Stepper stepper = Kernel.Fastest(precision).Prepare(habitat, integerNoise)();
                Front front = stepper.Start(StreamKey.FromSeed(1));
                for (int stretch = 0; stretch < 20; stretch++)
                {
                    stepper.Advance([front], 100);
                    front.Save(writer);
                }
            }
        }

        Assert.Equal(expected, Hash(bytes));
    }

    [Theory]
    [InlineData("exact", "ba719801d13f")]
    [InlineData("float32", "b48583d2b306")]
    [InlineData("float64", "8c9fb097b470")]
    public void Labels_fix_where_and_when_they_always_have(string precision, string expected)
    {
        GrowthFunction[] models = [Cooperative(0, r0: 0.05), Cooperative(4), Model("cooperative-dispersal", ("A", 1))];
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        foreach (GrowthFunction growth in models)
        {
            for (int replicate = 0; replicate < 4; replicate++)
            {
                PointPlan plan = new Planner(1).Plan(
                    new(growth, 1000),
                    new() { Protocol = Protocol.Fixation, Kernel = Kernel.Fastest(precision).Name }
                );
                var run = new LabelledReplicate(plan, replicate, plan.PrepareStepper()(), checkpoint: null);
                run.Advance(long.MaxValue);
                writer.Write(run.Front.Fixed.Value);
                writer.Write(run.Wait);
            }
        }

        Assert.Equal(expected, Hash(bytes));
    }

    private static string Hash(MemoryStream bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes.ToArray()))[..12];
}
