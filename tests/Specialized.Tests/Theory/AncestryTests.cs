using static Specialized.Tests.TestModels;

namespace Specialized.Tests.Theory;

public class AncestryTests
{
    private static readonly TravellingWave Wave = new(Allee(0.2), 0.25);
    private static readonly Ancestry Pushed = Wave.Ancestry(10_000);

    [Theory]
    [InlineData(-20)]
    [InlineData(0)]
    [InlineData(13)]
    public void Ancestors_and_fixation_follow_the_closed_form(double zeta)
    {
        double rho = Wave.Density(zeta);
        double expected = 0.2 * Math.Sin(0.4 * Math.PI) / (0.4 * Math.PI) * Math.Pow(rho, 1.4) * Math.Pow(1 - rho, 0.6);
        Expect.Close(expected, Pushed.AncestorDistribution(zeta), 1e-8);
        Expect.Close(expected / (10_000 * rho), Pushed.FixationProbability(zeta), 1e-8);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(10)]
    public void The_distributions_are_normalized_in_every_class(double b)
    {
        Ancestry ancestry = new TravellingWave(Cooperative(b), 0.25).Ancestry(10_000);
        double[] grid = [.. Enumerable.Range(-20_000, 50_000).Select(i => i * 0.005)];
        Assert.Equal(1, grid.Sum(ancestry.AncestorDistribution) * 0.005, 2e-3);
        Assert.Equal(1, grid.Sum(ancestry.CoalescenceDistribution) * 0.005, 2e-3);
    }

    [Fact]
    public void The_foci_leave_the_tip_one_by_one()
    {
        Ancestry Of(double b) => new TravellingWave(Cooperative(b), 0.25).Ancestry(1_000_000);
        Assert.All([Of(0).GrowthFocus, Of(0).AncestryFocus, Of(0).DiversityFocus, Of(3).DiversityFocus], focus =>
            Assert.InRange(focus, 0, 1e-5)
        );
        Assert.Equal(1.0 / 6, Of(3).AncestryFocus, 1e-9);
        Assert.Equal(0.45, Of(10).GrowthFocus, 1e-9);
        Assert.Equal(0.4, Of(10).AncestryFocus, 1e-9);
        Assert.Equal(0.2, Of(10).DiversityFocus, 1e-9);
    }

    [Fact]
    public void A_marker_conserves_pi_and_levels_out_at_it()
    {
        double[] marker = [.. Pushed.Positions.Select(zeta => 1 - Wave.Density(zeta))];

        // The mean of 1 − ρ under S is ½ − s.
        double pi = Pushed.ConservedFrequency(marker);
        Assert.Equal(0.3, pi, 1e-6);
        Assert.Equal(pi, Pushed.ConservedFrequency(Pushed.EvolveMarker(marker, 300)), 1e-12);
        Assert.All(Pushed.EvolveMarker(marker, 1e5), frequency => Assert.Equal(pi, frequency, 1e-6));
    }

    [Fact]
    public void A_lineage_first_drifts_and_diffuses_then_settles_on_the_ancestors_distribution()
    {
        double spacing = Pushed.Positions[1] - Pushed.Positions[0];
        IReadOnlyList<double> early = Pushed.TraceLineage(-80, 400);
        IReadOnlyList<double> late = Pushed.TraceLineage(-80, 2e5);

        // Far behind the front, the lineage is a random walk seen from the moving frame.
        double mean = Pushed.Positions.Zip(early, (zeta, density) => zeta * density * spacing).Sum();
        Expect.Close(-80 + 0.015 * 400, mean, 1e-4);
        Expect.Close(
            0.25 * 400,
            Pushed.Positions.Zip(early, (zeta, density) => Math.Pow(zeta - mean, 2) * density * spacing).Sum(),
            1e-3
        );
        Assert.All(Pushed.Positions.Zip(late), point =>
            Assert.Equal(Pushed.AncestorDistribution(point.First), point.Second, 1e-7)
        );
    }
}
