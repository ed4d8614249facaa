using Specialized.Models;
using Specialized.Numerics.Solvers;

namespace Specialized.Theory.Continuum;

/// <summary>
/// The front's equation D·ρ″ + v·ρ′ + ρr = 0, for the steepness z = −ds/dζ as a function of s = logit(ρ/ρ_b). z is
/// finite at both ends, and integrating from each end towards the middle damps errors. The front's speed makes the two
/// meet. If dispersal depends on density, all this holds in the coordinate ξ and for the growth rate r·J of
/// <see cref="GrowthSurvey.Stretch"/>.
/// </summary>
internal sealed class PhasePlane
{
    private const double Tolerance = 1e-13;
    private const double LongestStep = 0.2;

    // The steepness is good to 1e-12, so a mismatch this small is a front on the very boundary.
    private const double Tie = 1e-10;

    /// <summary>No front's edge is flatter than this, relative to √(max r/D).</summary>
    private const double Flattest = 1e-4;

    /// <summary>
    /// The path starts where r is this close to r(0), and at a logit of <see cref="ShallowestTip"/> at least.
    /// </summary>
    private const double Linearity = 1e-14;
    private const int ShallowestTip = 34;

    /// <summary>
    /// A pulled front's edge is ζ·e^{−kζ}, which turns exponential slowly, so its path goes on to this logit.
    /// </summary>
    private const double PulledTip = -80;

    // Within this share of the bulk density, r is replaced by its slope, if that gives the secant this accurately.
    private const double NearBulk = 1e-5;
    private const double SecantAccuracy = 1e-7;

    // The logits at which the path from the bulk starts, with and without that slope, and its least length.
    private const double SmoothStart = 24;
    private const double RoughStart = 12;
    private const double ShortestHalf = 3;

    /// <summary>The ratio of v/D to the steepness up to which explicit steps are affordable.</summary>
    private const double MostStiffness = 2000;

    /// <summary>
    /// A path from the tip that has lost all but this share of its steepness does not reach the bulk.
    /// </summary>
    private const double Flattened = 1.0 / 16;

    /// <summary>The share of the steepness by which the two halves of a solved front may differ.</summary>
    private const double SeamAccuracy = 1e-8;

    private readonly GrowthSurvey _survey;
    private readonly double _scale;
    private readonly double _tip;
    private readonly double _meeting;
    private readonly bool _smoothAtBulk;

    public PhasePlane(GrowthSurvey survey, double migration)
    {
        _survey = survey;
        Diffusion = survey.EdgeDiffusion(migration);
        _scale = Math.Sqrt(survey.MaxStretchedRate / Diffusion);
        _tip = -Math.Max(LeadingEdge.LinearDepth(survey, Linearity), ShallowestTip);

        // From the bulk the slope cannot reach zero while r > 0, so the two halves meet where growth is positive.
        double threshold = GrowthSurvey.Densities.Where((_, i) => survey.Rates[i] > 0).First() / survey.BulkDensity;
        _meeting = threshold <= 0.5 ? 0 : Math.Log(threshold / (1 - threshold));
        double near = survey.BulkDensity * (1 - NearBulk);
        double secant = survey.Growth.Rate(near) / NearBulk;
        _smoothAtBulk =
            Math.Abs(secant + survey.BulkDensity * survey.Growth.FirstDerivative((near + survey.BulkDensity) / 2))
            < SecantAccuracy * secant;
    }

    public double Diffusion { get; }

    public double EdgeRate => _survey.Rates[0];

    /// <summary>√(|r(0)|/D): the slowest decay that an advancing edge can have.</summary>
    public double SlowestDecay => Math.Sqrt(Math.Abs(EdgeRate) / Diffusion);

    /// <summary>If not, r(0) is negative or negligible, and the wave is fully pushed.</summary>
    public bool MayBePulled => EdgeRate > 0 && SlowestDecay > Flattest * _scale;

    /// <summary>The speed of an edge that decays at the rate k, from the paper's Eq. 6.</summary>
    public double Velocity(double k) => Diffusion * k + EdgeRate / k;

    /// <summary>
    /// Positive if the front is faster than an edge that decays at the rate k. It is smooth in k, even at k_F.
    /// </summary>
    public double Mismatch(double k)
    {
        double behind = FromBulk(k, _meeting, null);
        return (behind - FromTip(k, Flattened * behind, null)) / _scale;
    }

    /// <summary>The decay rate of the pushed front, or null if the front is pulled.</summary>
    public double? PushedDecay()
    {
        double low = Math.Max(SlowestDecay, Flattest * _scale);
        if (MayBePulled && Mismatch(low) <= Tie)
        {
            return null;
        }

        // No front is faster than one that grows at the largest rate everywhere. A tenth more makes a safe bracket.
        double high = 1.1 * (_scale + Math.Sqrt(_scale * _scale - EdgeRate / Diffusion));
        return Roots.Find(Mismatch, low, high, Tolerance * _scale, $"the speed of {_survey.Growth}");
    }

    /// <summary>
    /// The front's path, from the tip to the bulk. A pulled front is followed from the bulk all the way.
    /// </summary>
    public List<PathNode> Path(double k, bool pushed)
    {
        List<PathNode> behind = [];
        List<PathNode> ahead = [];
        double z = FromBulk(k, pushed ? _meeting : Math.Min(_tip, PulledTip), behind);
        behind.Reverse();
        if (!pushed)
        {
            return behind;
        }

        if (Math.Abs(FromTip(k, 0, ahead) - z) > SeamAccuracy * z)
        {
            throw new ConvergenceException(
                $"The shape of the front of {_survey.Growth} was not found. `specialized run` needs no theory."
            );
        }

        PathNode back = behind[0];
        PathNode front = ahead[^1];
        PathNode Joined(PathNode node) =>
            node with
            {
                Zeta = node.Zeta + back.Zeta - front.Zeta,
                Xi = node.Xi + back.Xi - front.Xi,
                Chi = node.Chi + back.Chi - front.Chi,
            };
        return [.. ahead.SkipLast(1).Select(Joined), .. behind];
    }

    private double FromBulk(double k, double end, List<PathNode>? path)
    {
        double drift = Velocity(k) / Diffusion;
        double start = _smoothAtBulk ? SmoothStart : RoughStart;
        double Steady(double s) => 2 * Recovery(s) / (drift + Math.Sqrt(drift * drift + 4 * Recovery(s)));

        // A bulk that recovers more slowly than exponentially makes the equation ever stiffer, far behind anything that
        // matters.
        while (start > _meeting + ShortestHalf && drift > MostStiffness * Steady(start))
        {
            start--;
        }

        start = Math.Max(start, _meeting + ShortestHalf);
        return Integrate(drift, start, Steady(start), end, 0, path);
    }

    private double FromTip(double k, double flattest, List<PathNode>? path) =>
        Integrate(Velocity(k) / Diffusion, _tip, k, _meeting, Math.Min(flattest, Flattened * k), path);

    /// <summary>Gives zero if the profile flattens out on the way.</summary>
    private double Integrate(
        double drift,
        double from,
        double steepness,
        double to,
        double flattest,
        List<PathNode>? path
    )
    {
        double[] state = path is null ? [steepness] : [steepness, 0, 0, 0];
        DormandPrince.Integrate(
            (s, now, rates) =>
            {
                rates[0] = now[0] * Math.Tanh(s / 2) + drift - Recovery(s) / now[0];
                if (path is not null)
                {
                    double rho = _survey.BulkDensity / (1 + Math.Exp(-s));
                    rates[2] = -1 / now[0];
                    rates[1] = rates[2] * _survey.Stretch(rho);
                    rates[3] = rates[1] / _survey.Mobility(rho);
                }
            },
            state,
            from,
            to,
            Tolerance,
            _scale,
            LongestStep,
            (s, now, rates) =>
            {
                path?.Add(new PathNode(s, now[0], rates[0], now[1], now[2], now[3]));
                return now[0] > flattest;
            }
        );
        return state[0] > flattest ? state[0] : 0;
    }

    /// <summary>
    /// r/(D·(1 − ρ/ρ_b)). Near the bulk both factors vanish, and r′ keeps the digits that their ratio would lose.
    /// </summary>
    private double Recovery(double s)
    {
        double deficit = 1 / (1 + Math.Exp(s));
        double bulk = _survey.BulkDensity;
        double ratio =
            deficit < NearBulk && _smoothAtBulk
                ? -bulk * _survey.Growth.FirstDerivative(bulk * (1 - deficit / 2))
                : _survey.Growth.Rate(bulk / (1 + Math.Exp(-s))) / deficit;
        return ratio * _survey.Stretch(bulk / (1 + Math.Exp(-s))) / Diffusion;
    }
}

/// <summary>
/// A step of the integration: s, z = −ds/dξ, dz/ds, and three positions that differ only if dispersal varies: ζ, ξ =
/// ∫dζ/J and χ = ∫dζ·d(0)/d.
/// </summary>
internal readonly record struct PathNode(
    double Logit,
    double Steepness,
    double SteepnessSlope,
    double Zeta,
    double Xi,
    double Chi
);
