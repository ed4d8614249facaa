using Specialized.Protocols;
using Specialized.Protocols.Rates;
using Specialized.Verification.Domain;

namespace Specialized.Tests.Verification;

public class DomainSearchTests
{
    [Fact]
    public void The_points_cover_all_that_the_manual_allows()
    {
        var sampler = new DomainSampler(BuiltInModels.Catalogue, 1);
        SweepPoint[] all = [.. Enumerable.Range(0, 3000).Select(sampler.Draw)];
        SweepPoint[] points = [.. all.Where(point => !point.IsIndividualBased)];
        void Spans(Func<SweepPoint, double> value, double least, double most)
        {
            Assert.InRange(points.Min(value), least, 1.3 * least);
            Assert.InRange(points.Max(value), most / 1.3, most);
        }

        Spans(point => point.Growth.Parameters.Values.First(), 0.003, 0.5);
        Spans(point => point.Migration, 0.01, 0.9);
        Spans(point => point.Capacity, 10, 1e12);
        Assert.Equal(
            4 * BuiltInModels.Catalogue.Models.Count(model => !model.IsFecundity),
            points.DistinctBy(point => (point.Growth.Model, point.Front, point.Genotypes)).Count()
        );

        points = [.. all.Where(point => point.IsIndividualBased)];
        Spans(point => point.Growth.Parameters.GetValueOrDefault("R", 2), 1.05, 20);
        Spans(point => point.Capacity, 10, 1e9);
        Assert.Equal(
            2 * 4,
            points
                .DistinctBy(point => (point.Offspring == Offspring.Poisson, point.DispersalKernel.ToString()[0]))
                .Count()
        );
    }

    [Fact]
    public void Every_pair_of_routes_is_compared_in_what_both_give()
    {
        Route[] routes =
        [
            new("a", new(0.1, 3e-4), new(2e-6, 6e-8), null),
            new("b", new(0.101, 4e-4), new(1e-6, 4e-8), new(1, 0.1)),
            new("c", null, null, new(1, 0.1)),
        ];
        IReadOnlyList<Comparison> pairs = Comparison.Among(routes, FrontRule.Fluctuating);
        Assert.Equal([-2, Math.Round(Math.Log(2) / 0.05, 9), 0], pairs.Select(pair => Math.Round(pair.Errors, 9)));
    }

    [Fact]
    public void A_warning_excuses_only_the_quantity_that_it_names_and_only_in_its_own_route()
    {
        Estimate one = new(1, 0.1);
        Route[] routes =
        [
            new("a", one, one, null) { Doubts = [new([RateQuantities.FrontDiffusion], "It wobbles.")] },
            new("b", one, one, null),
            new("c", null, one, null),
        ];
        Assert.Equal(
            ["velocity a b False", "front_diffusion a b True", "front_diffusion a c True", "front_diffusion b c False"],
            Comparison
                .Among(routes, FrontRule.Fluctuating)
                .Select(pair => $"{pair.Quantity.Key} {pair.First} {pair.Second} {pair.IsExcused}")
        );
    }

    [Theory]
    [InlineData(1, 0, 0, "")]
    [InlineData(1, 1, 0, "largest")]
    [InlineData(1, 0, 21, "share")]
    [InlineData(1.3, 0, 0, "scatter")]
    [InlineData(0.75, 0, 0, "scatter")]
    public void Each_kind_of_fault_fails_its_own_check(double errors, int outliers, int warned, string failing)
    {
        var point = new SweepPoint(TestModels.Cooperative(0), 100);
        TrialResult Trial(int i)
        {
            // A warned point is far off too, which its warning excuses.
            double gap = i < outliers + warned ? 4.6 : errors;
            Comparison pair = new(RateQuantities.Velocity, "a", "b", new(gap, 1), new(0, 0), IsStatistical: true)
            {
                IsExcused = i < warned,
            };
            return new(point, Outcome.Compared, [pair], i < warned ? ["pinned"] : [], LacksNumber: false);
        }

        var search = new DomainSearch([.. Enumerable.Range(0, DomainSearch.DefaultPoints).Select(Trial)]);
        string[] failed = [.. search.Checks().Where(check => !check.Passes).Select(check => check.Name)];
        Assert.Equal(failing.Length > 0 ? 1 : 0, failed.Length);
        Assert.All(failed, name => Assert.Contains(failing, name));
    }
}
