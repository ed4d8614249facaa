using Specialized.Protocols.Rates;
using Specialized.Protocols.Stationary;
using Specialized.Theory.Lattice;
using static Specialized.Tests.TestModels;

namespace Specialized.Tests.Protocols;

public class ProjectedSpeedTests
{
    /// <summary>The theory's Δv comes from the front's second moments, and shares no step with this estimate.</summary>
    [Theory]
    [InlineData(1_000_000)]
    [InlineData(20_000_000)]
    public void The_speed_shift_is_the_lattice_theorys_at_a_cost_that_does_not_grow_with_N(long capacity)
    {
        PointResult result = Simulator
            .Run(
                [new(Cooperative(10), capacity) { Genotypes = 1 }],
                new()
                {
                    Protocol = Protocol.Stationary,
                    Replicates = 200,
                    Seed = 1,
                }
            )
            .Points[0];
        Expect.Agrees(-0.2753 / capacity, result.VelocityShift, resolves: 0.2);
        Assert.Empty(result.Warnings);
    }

    /// <summary>At this N the positions alone resolve Δv, so the two estimates can be set side by side.</summary>
    [Fact]
    public void It_agrees_with_the_speed_from_the_positions()
    {
        var point = new SweepPoint(Cooperative(10), 6000) { Genotypes = 1 };
        var lattice = new LatticeWave(point.Growth, point.Migration);
        PointResult projected = Simulator
            .Run(
                [point],
                new()
                {
                    Protocol = Protocol.Stationary,
                    Replicates = 200,
                    Seed = 1,
                }
            )
            .Points[0];
        PointResult plain = Simulator
            .Run(
                [point],
                new()
                {
                    Replicates = 400,
                    Generations = 200_000,
                    Seed = 1,
                }
            )
            .Points[0];
        Assert.True(((StationarySchedule)projected.Plan.Schedule).ProjectsNoise);
        Expect.Agrees(
            plain.Velocity! with
            {
                Value = plain.Velocity.Value - lattice.Velocity,
            },
            projected.VelocityShift,
            resolves: 0.35
        );
    }

    [Theory]
    [InlineData("cooperative", "B", 10)]
    [InlineData("allee", "threshold", 0.2)]
    public void A_change_of_shape_moves_the_adjoint_position_at_once_by_all_that_it_ever_will(
        string model,
        string name,
        double value
    )
    {
        GrowthFunction growth = Model(model, (name, value));
        var front = new LatticeFront(growth, 0.25, effort: 1);
        var wave = new LatticeWave(growth, 0.25);
        var position = new AdjointPosition(front, wave.K, wave.Q);

        double[] Step(double[] row) =>
            [
                .. row.Select(
                    (here, x) =>
                        front.LifeCycle.ExpectedCount(
                            1,
                            here,
                            front.LifeCycle.Stencil.Inflow(row[Math.Max(x - 1, 0)], here, row.ElementAtOrDefault(x + 1))
                        )
                ),
            ];
        double[] After(int generations, double[] row) =>
            Enumerable.Range(0, generations).Aggregate(row, (now, _) => Step(now));

        const int Later = 8000;
        double[] settled = After(12_000, [.. Enumerable.Range(0, 2400).Select(x => x < 50 ? 1.0 : 0)]);
        double[] change = [.. settled.Select((rho, x) => 1e-5 * rho * (1 - rho) * (1 + Math.Sin(x)))];
        double[] changed = [.. settled.Zip(change, (rho, more) => rho + more)];
        double inTheEnd = After(Later, changed).Sum() - After(Later, settled).Sum();

        Expect.Close(wave.Velocity, position.Of(Step(settled)) - position.Of(settled), 1e-7);
        Expect.Close(inTheEnd, position.Of(changed) - position.Of(settled), 1e-3);
        Expect.Close(inTheEnd, position.Response(settled, change), 1e-3);
    }

    [Fact]
    public void If_the_two_speeds_disagree_that_of_the_positions_stands_with_a_warning()
    {
        var speed = new ProjectedSpeed();
        for (int replicate = 0; replicate < 40; replicate++)
        {
            speed.Add(
                new Samples([], [], [], [])
                {
                    Advance = [double.NaN, .. Enumerable.Repeat(0.1 + 1e-8 * (replicate % 2), Cycle.PerReplicate)],
                }
            );
        }

        RateEstimates agreeing = speed.Sharpen(new(new Estimate(0.100003, 1e-6), null, null));
        RateEstimates differing = speed.Sharpen(new(new Estimate(0.100005, 1e-6), null, null));
        Expect.Close(0.100000005, agreeing.Velocity!.Value, 1e-12);
        Assert.Empty(agreeing.Warnings);
        Assert.Equal(0.100005, differing.Velocity!.Value);
        Assert.Equal([RateQuantities.Velocity], Assert.Single(differing.Doubts).Quantities);

        speed.Add(new Samples([], [], [], []) { Advance = [double.NaN, 0.1] });
        Assert.Equal(0.100003, speed.Sharpen(new(new Estimate(0.100003, 1e-6), null, null)).Velocity!.Value);
    }

    [Fact]
    public void A_nearly_stalled_front_is_not_kept_waiting_for_its_adjoint_mode()
    {
        var front = new LatticeFront(Allee(0.49), 0.25, effort: 1);
        Assert.Throws<ConvergenceException>(() => new AdjointPosition(front, front.Scales.K, front.Scales.Q));
    }
}
