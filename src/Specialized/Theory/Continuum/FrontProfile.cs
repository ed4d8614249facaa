using MathNet.Numerics.Integration;
using MathNet.Numerics.Interpolation;
using Specialized.Models;

namespace Specialized.Theory.Continuum;

/// <summary>
/// The deterministic front, with ζ = 0 at half the bulk density. Beyond the solved range its tails are exponential.
/// </summary>
internal sealed class FrontProfile
{
    /// <summary>Below this, ρ/ρ_b is e^s to the last digit.</summary>
    private const double ExponentialLogit = -36;

    /// <summary>Above this, r and ρ′ both vanish, and ρ″/ρ′ is taken from its limit.</summary>
    private const double BulkLogit = 12;

    /// <summary>A tail that falls by less than this over its length is summed as a flat one.</summary>
    private const double FlatTail = 1e-7;

    private static readonly GaussLegendreRule Rule = new(0, 1, 5);
    private readonly List<PathNode> _path;
    private readonly CubicSpline _steepness;
    private readonly CubicSpline _logit;
    private readonly Func<double, double> _zeta;
    private readonly Func<double, double> _xi;
    private readonly Func<double, double> _chi;
    private readonly double _origin;

    public FrontProfile(GrowthSurvey survey, PhasePlane plane, double k, bool pushed)
    {
        Survey = survey;
        Diffusion = plane.Diffusion;
        K = k;
        Velocity = plane.Velocity(k);
        Q = pushed ? plane.EdgeRate / (Diffusion * k) : k;
        _path = plane.Path(k, pushed);
        Logits = [.. _path.Select(node => node.Logit)];
        _steepness = CubicSpline.InterpolateHermiteSorted(
            Logits,
            [.. _path.Select(node => node.Steepness)],
            [.. _path.Select(node => node.SteepnessSlope)]
        );
        double Stretch(PathNode node) => survey.Stretch(DensityAt(node.Logit));
        _zeta = Position(node => node.Zeta, Stretch, out _origin);
        _xi = survey.Growth.CompiledDispersal is null ? _zeta : Position(node => node.Xi, _ => 1, out _);
        _chi = survey.Growth.CompiledDispersal is null
            ? _zeta
            : Position(node => node.Chi, node => Stretch(node) / survey.Mobility(DensityAt(node.Logit)), out _);
        _logit = CubicSpline.InterpolateHermiteSorted(
            [.. _path.Select(node => -node.Zeta)],
            Logits,
            [.. _path.Select(node => node.Steepness / Stretch(node))]
        );
    }

    public GrowthSurvey Survey { get; }

    public double Diffusion { get; }

    public double Velocity { get; }

    public double K { get; }

    public double Q { get; }

    /// <summary>The solver's steps, from the tip to the bulk. They crowd around any kink in the growth rate.</summary>
    public double[] Logits { get; }

    public FrontPoint AtLogit(double s)
    {
        double z = _steepness.Interpolate(Math.Clamp(s, Logits[0], Logits[^1]));
        double rho = DensityAt(s);
        double drift = Velocity / Diffusion;
        double stretch = Survey.Stretch(rho);
        double mobility = Survey.Mobility(rho);
        double logDensity = Math.Log(Survey.BulkDensity) + (s < ExponentialLogit ? s : -Math.Log(1 + Math.Exp(-s)));

        // −ρ′/ρ and ρ″/ρ′ with respect to ξ.
        double decay = z / (1 + Math.Exp(s));
        double bending = s > BulkLogit ? z : Survey.Growth.Rate(rho) * stretch / (Diffusion * decay) - drift;
        double stretching = rho * Survey.Growth.EmigrantCurvature(rho) / Survey.Growth.EmigrantSlope(rho);
        return new FrontPoint
        {
            Zeta = _zeta(s),
            Density = rho,
            LogDensity = logDensity,
            Steepness = z / stretch,
            Decay = decay / stretch,
            Bending = (bending + stretching * decay) / stretch,
            Stretch = stretch,
            Mobility = mobility,
            LogAncestry = Math.Log(mobility) + 2 * logDensity + drift * _chi(s),
            AncestrySlope = drift / mobility - decay / stretch - decay / mobility,
            LogAdjoint = Math.Log(decay) + logDensity + drift * _xi(s),
            AdjointSlope = (bending + drift) / stretch,
        };
    }

    public double LogitAt(double zeta)
    {
        double x = -(zeta + _origin);
        double inside = Math.Clamp(x, -_path[0].Zeta, -_path[^1].Zeta);
        return _logit.Interpolate(inside) + (x - inside) * AtLogit(x < inside ? Logits[0] : Logits[^1]).Steepness;
    }

    public double LogitOf(double rho) => Math.Log(rho / (Survey.BulkDensity - rho));

    public FrontPoint At(double zeta) => AtLogit(LogitAt(zeta));

    /// <summary>
    /// ∫ dζ of an integrand over the whole front behind ζ = <paramref name="end"/>, or up to its very tip.
    /// </summary>
    /// <param name="integrand">It must vanish exponentially in the bulk.</param>
    /// <param name="tipDecay">
    /// The rate at which it decays in ζ far ahead. It may be negative if the end is finite.
    /// </param>
    /// <param name="end">The cutoff.</param>
    public double Integrate(Func<FrontPoint, double> integrand, double tipDecay, double end = double.PositiveInfinity)
    {
        double lowest = double.IsFinite(end) ? LogitAt(end) : double.NegativeInfinity;
        double sum = 0;
        for (int i = 1; i < Logits.Length; i++)
        {
            sum += Logits[i] > lowest ? Between(integrand, Math.Max(Logits[i - 1], lowest), Logits[i]) : 0;
        }

        FrontPoint tip = AtLogit(Logits[0]);
        FrontPoint back = AtLogit(Logits[^1]);
        FrontPoint further = AtLogit(Logits[^1] + 1);
        if (end > tip.Zeta)
        {
            double length = end - tip.Zeta;
            bool isFlat = Math.Abs(tipDecay * length) < FlatTail;
            sum += integrand(tip) * (isFlat ? length : (1 - Math.Exp(-tipDecay * length)) / tipDecay);
        }

        double fall = integrand(back) / integrand(further);
        return sum + (fall > 1 ? integrand(back) * (back.Zeta - further.Zeta) / Math.Log(fall) : 0);
    }

    /// <summary>
    /// ∫ dζ from <paramref name="start"/> to the tip, without subtracting two nearly equal integrals.
    /// </summary>
    public double IntegrateAhead(Func<FrontPoint, double> integrand, double tipDecay, double start)
    {
        double highest = LogitAt(start);
        double sum = integrand(AtLogit(Math.Min(highest, Logits[0]))) / tipDecay;
        for (int i = 1; i < Logits.Length && Logits[i - 1] < highest; i++)
        {
            sum += Between(integrand, Logits[i - 1], Math.Min(Logits[i], highest));
        }

        return sum;
    }

    private double DensityAt(double s) => Survey.BulkDensity / (1 + Math.Exp(-s));

    /// <summary>
    /// A position as a function of s, zero at s = 0. It grows <paramref name="pace"/> times as fast as ξ.
    /// </summary>
    private Func<double, double> Position(Func<PathNode, double> value, Func<PathNode, double> pace, out double origin)
    {
        double[] slopes = [.. _path.Select(node => -pace(node) / node.Steepness)];
        CubicSpline spline = CubicSpline.InterpolateHermiteSorted(Logits, [.. _path.Select(value)], slopes);
        double zero = spline.Interpolate(0);
        origin = zero;
        return s =>
            spline.Interpolate(Math.Clamp(s, Logits[0], Logits[^1]))
            - zero
            + Math.Min(s - Logits[0], 0) * slopes[0]
            + Math.Max(s - Logits[^1], 0) * slopes[^1];
    }

    private double Between(Func<FrontPoint, double> integrand, double from, double to)
    {
        double sum = 0;
        for (int i = 0; i < Rule.Order; i++)
        {
            FrontPoint point = AtLogit(from + (to - from) * Rule.GetAbscissa(i));
            sum += Rule.GetWeight(i) * integrand(point) / point.Steepness;
        }

        return sum * (to - from);
    }
}
