using Specialized.Models;
using Specialized.Numerics.Solvers;

namespace Specialized.Theory.Continuum;

/// <summary>
/// The speed of a continuum front that its edge does not pull, whichever way it goes and however that edge ends. With
/// Φ = Dρ, the flux P = −dΦ/dζ obeys P·dP/dρ = v·P − f·Φ′, and vanishes in the bulk and in empty ground. Nothing is
/// divided by D or by v, so either may be 0.
/// </summary>
internal sealed class FrontFlux
{
    // The flux is followed in even steps of logit(ρ/ρ_b), between these two.
    private const double FirstLogit = 14;
    private const double LastLogit = -28;

    /// <summary>With the extrapolation from half as many, these give the speed to about 1e-10.</summary>
    private const int FineSteps = 1 << 15;

    /// <summary>The sources are exact in any number of steps. This many are enough not to miss a feature.</summary>
    private const int CoarseSteps = 1 << 10;

    // A step's source is halved until it stands to this share, but no more than so often, as at a jump in r.
    private const double SourceAccuracy = 1e-8;
    private const int MostHalvings = 24;

    /// <summary>A speed or a drive below this share of its scale is rounding.</summary>
    private const double Stalled = 1e-11;

    private readonly GrowthFunction _growth;
    private readonly double _diffusion;
    private readonly double[] _density;

    // ∫fΦ′dρ over the step that ends at each density.
    private readonly double[] _source;

    private FrontFlux(GrowthSurvey survey, double migration, int steps)
    {
        double Logit(int step) => FirstLogit + (LastLogit - FirstLogit) * step / steps;

        _growth = survey.Growth;
        _diffusion = migration / 2;
        double bulk = survey.RequireBulk();
        _density = [bulk, .. Enumerable.Range(0, steps + 1).Select(step => bulk / (1 + Math.Exp(-Logit(step))))];
        _source = [0, .. _density.Zip(_density.Skip(1), (high, low) => Source(low, high, MostHalvings))];
    }

    /// <summary>v, which is negative if the front retreats.</summary>
    public static double Velocity(GrowthSurvey survey, double migration)
    {
        if (Direction(survey, migration) == Motion.Standing)
        {
            return 0;
        }

        // The trapezoid rule's error goes as the square of the step.
        double coarse = new FrontFlux(survey, migration, FineSteps / 2).Solve();
        double fine = new FrontFlux(survey, migration, FineSteps).Solve();
        return fine + (fine - coarse) / 3;
    }

    /// <summary>v·∫P dρ = ∫fΦ′dρ, so the speed has the sign of that integral.</summary>
    public static Motion Direction(GrowthSurvey survey, double migration)
    {
        double[] source = new FrontFlux(survey, migration, CoarseSteps)._source;
        double drive = source.Sum();
        return Math.Abs(drive) <= Stalled * source.Sum(Math.Abs) ? Motion.Standing : (Motion)Math.Sign(drive);
    }

    private double Solve()
    {
        double bound = Math.Sqrt(_source.Sum(Math.Abs)) / _density[0];
        while (IsTooSlow(bound) || !IsTooSlow(-bound))
        {
            bound *= 2;
            if (!double.IsFinite(bound))
            {
                throw new ConvergenceException($"The search for the speed of {_growth} did not converge.");
            }
        }

        return Bisection.Boundary(-bound, bound, IsTooSlow).Inside;
    }

    /// <summary>Follows the flux from the bulk. At too low a speed some of it is left in empty ground.</summary>
    private bool IsTooSlow(double v)
    {
        double flux = 0;
        for (int i = 1; i < _density.Length; i++)
        {
            // The trapezoid rule makes a quadratic equation for the next flux: P² + drag·P = known.
            double drag = v * (_density[i - 1] - _density[i]);
            double known = flux * flux - drag * flux + 2 * _source[i];
            if (known < 0)
            {
                return false;
            }

            flux = (Math.Sqrt(drag * drag + 4 * known) - drag) / 2;
        }

        // At the true front's edge, P/ρ is the larger root of x² − v·x + r·Φ′ = 0.
        double edge = _density[^1];
        return flux / edge > (v + Math.Sqrt(Math.Max(v * v - 4 * Drive(edge) / edge, 0))) / 2;
    }

    /// <summary>f·Φ′.</summary>
    private double Drive(double rho) => rho * _growth.Rate(rho) * _diffusion * _growth.EmigrantSlope(rho);

    /// <summary>Simpson's rule, on halves wherever it differs from Boole's.</summary>
    private double Source(double low, double high, int halvings)
    {
        double At(double share) => Drive(double.Lerp(low, high, share));

        double ends = At(0) + At(1);
        double middle = At(0.5);
        double simpson = (ends + 4 * middle) / 6;
        double boole = (7 * ends + 32 * (At(0.25) + At(0.75)) + 12 * middle) / 90;
        double rounding = Stalled * _diffusion * high;
        if (halvings == 0 || !(Math.Abs(boole - simpson) > SourceAccuracy * Math.Abs(boole) + rounding))
        {
            return boole * (high - low);
        }

        double half = (low + high) / 2;
        return Source(low, half, halvings - 1) + Source(half, high, halvings - 1);
    }
}
