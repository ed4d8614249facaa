using Specialized.LifeCycles;
using Specialized.Numerics.Sampling;

namespace Specialized.Simulation.Kernels;

/// <summary>
/// The model written out plainly, patch by patch, with an exact sampler. The other kernels are checked against it.
/// </summary>
internal sealed unsafe class ExactStepper(WrightFisherHabitat habitat) : Stepper<double>(habitat)
{
    protected override void Step(ReadOnlySpan<Window<double>> windows)
    {
        foreach (Window<double> window in windows)
        {
            Step(window);
        }
    }

    private void Step(Window<double> window)
    {
        Stencil stencil = Habitat.LifeCycle.Stencil;
        Patch left = Read(window, -1);
        Patch here = Read(window, 0);
        for (int x = 0; x < window.To; x++)
        {
            Patch right = Read(window, x + 1);
            double inflow = stencil.Inflow(left.Movers, here.Movers, right.Movers);
            double next = Habitat.NextCount(window.Random, here.Total, inflow);
            window.NextTotal[x] = next;
            if (window.IsPolymorphic)
            {
                double mixed = here.Total + inflow;
                double first = here.First + stencil.Inflow(left.FirstMovers, here.FirstMovers, right.FirstMovers);
                double second = here.Second + stencil.Inflow(left.SecondMovers, here.SecondMovers, right.SecondMovers);

                // A multinomial over two genotypes and vacancies is a binomial for the total, then one within it.
                window.First[x] =
                    next == 0 ? 0 : ExactBinomial.Draw(window.Random, next, first / mixed, second / mixed);
            }

            left = here;
            here = right;
        }
    }

    private Patch Read(Window<double> window, int x) =>
        new(window.Total[x], window.First[x], Habitat.Point.Growth.Dispersal(window.Total[x] / Habitat.Capacity));

    /// <summary>A patch before migration, with its dispersal factor d.</summary>
    private readonly record struct Patch(double Total, double First, double Factor)
    {
        public double Second => Total - First;

        public double Movers => Total * Factor;

        public double FirstMovers => First * Factor;

        public double SecondMovers => Second * Factor;
    }
}
