using Specialized.Numerics.Solvers;

namespace Specialized.Models;

/// <summary>
/// A front's scales, to about a percent, from one coarse pass through the phase plane. Unlike a precise solver, this
/// cannot fail to converge.
/// </summary>
internal sealed class ContinuumScales : FrontScales
{
    // The pass takes even steps in logit(ρ/ρ_b), from 12 down to −18.
    private const int Steps = 1200;
    private const double FirstLogit = 12;
    private const double LogitRange = 30;

    /// <summary>The front's body ends where this share of the bulk density is missing, or is left.</summary>
    private const double Edge = 1e-3;

    /// <summary>A front that is slower than this share of the fastest possible speed counts as stalled.</summary>
    private const double StalledShare = 1e-3;

    private const int SpeedHalvings = 40;

    /// <summary>At small N the slowing by π²/ln²N overshoots, so this share of the speed is always kept.</summary>
    private const double LeastSpeedShare = 0.3;

    /// <summary>
    /// The fore part of a pulled logistic front is about this many decay lengths. Anything more lengthens the edge.
    /// </summary>
    private const double UsualForeLengths = 9;

    // Beyond this decay rate or this growth rate, the lattice's speed is several percent off the continuum's.
    private const double CoarseDecay = 1;
    private const double CoarseRate = 0.1;

    /// <summary>Lineages whose parities take longer than this to mix are taken not to.</summary>
    private const double LongestParityTime = 1e5;

    private readonly double _diffusion;
    private readonly double _edgeRate;
    private readonly double _bulkRecovery;
    private readonly double _bulkStretch;
    private readonly double _bulkMobility;
    private readonly double[] _density = new double[Steps + 1];
    private readonly double[] _production = new double[Steps + 1];

    // The diffusion constant with which a disturbance of the leading edge spreads. On the lattice it is not m/2.
    private double _edgeSpreading;

    /// <exception cref="BadInputException">There is no single front, or it does not advance.</exception>
    public ContinuumScales(GrowthSurvey survey, double migration)
    {
        survey.RequireBulk();
        _diffusion = survey.EdgeDiffusion(migration);
        _edgeRate = survey.Rates[0];
        _bulkRecovery = survey.BulkRecovery;
        _bulkStretch = survey.Stretch(survey.BulkDensity);
        _bulkMobility = survey.Mobility(survey.BulkDensity);
        _density[0] = survey.BulkDensity;
        for (int i = 1; i <= Steps; i++)
        {
            _density[i] = survey.BulkDensity / (1 + Math.Exp(LogitRange * i / Steps - FirstLogit));
            _production[i] = _density[i] * survey.Growth.Rate(_density[i]) * survey.Stretch(_density[i]);
        }

        double fastest = 2 * Math.Sqrt(_diffusion * survey.MaxStretchedRate);
        double slowest = Math.Max(2 * Math.Sqrt(_diffusion * Math.Max(_edgeRate, 0)), StalledShare * fastest);
        double[] slope = new double[Steps + 1];
        IsPushed = IsTooSlow(slowest, slope);
        if (!IsPushed && _edgeRate <= 0)
        {
            string fate = IsTooSlow(-slowest, slope) ? "is stalled" : "retreats";
            throw Text.BadInput(
                $"The front of {survey.Growth} {fate}: growth at high density does not outweigh the decline at "
                    + $"low density, so there is no expansion to measure. `specialized theory` gives its speed, and "
                    + $"`specialized spread` shows what a release does."
            );
        }

        Velocity = IsPushed
            ? Bisection.Boundary(slowest, fastest, v => IsTooSlow(v, slope), SpeedHalvings).Inside
            : slowest;
        K = Decay(Velocity);
        Q = Velocity / _diffusion - K;
        _edgeSpreading = _diffusion;
        IsCoarse = Math.Max(K, fastest / (2 * _diffusion)) > CoarseDecay || survey.MaxRate > CoarseRate;

        // The lengths come from the slopes at the speed that was found: dζ = dρ·J/p.
        _ = IsTooSlow(Velocity, slope);
        for (int i = 1; i < Steps && slope[i + 1] > 0; i++)
        {
            double share = _density[i] / survey.BulkDensity;
            double length =
                2 * (_density[i] - _density[i + 1]) / (slope[i] + slope[i + 1]) * survey.Stretch(_density[i]);
            BackLength += share is > 0.5 and < 1 - Edge ? length : 0;
            ForeLength += share is > Edge and <= 0.5 ? length : 0;
        }
    }

    /// <summary>From half the bulk density ahead to where 0.1% is left.</summary>
    public double ForeLength { get; }

    public override double AncestryLength => _diffusion * _bulkMobility / Velocity;

    /// <summary>The slowest rate at which the bulk behind the front relaxes.</summary>
    public double BulkGap => Velocity * Velocity / (4 * _diffusion * _bulkStretch) + _bulkRecovery;

    /// <summary>These scales with the lattice's own speed and leading edge.</summary>
    public FrontScales OnLattice(double velocity, double k, double q, double edgeSpreading)
    {
        var scales = (ContinuumScales)MemberwiseClone();
        scales.Velocity = velocity;
        scales.K = k;
        scales.Q = q;
        scales._edgeSpreading = edgeSpreading;
        return scales;
    }

    /// <summary>With the 3·ln ln N of its excursions.</summary>
    public override double TipLength(double capacity)
    {
        double log = Math.Log(capacity + LogOffset);
        return Math.Max(ForeLength + (log + 3 * Math.Log(log) + Math.Log(Edge)) / K, 2 / K);
    }

    public override double RelaxationTime(double capacity) => 1 / Math.Min(EdgeGap(capacity), BulkGap);

    /// <summary>
    /// The time in which a lineage behind the front forgets where it was, 4D/v². Noise slows a front that its tip
    /// drives.
    /// </summary>
    public override double MixingTime(double capacity)
    {
        // Brunet and Derrida's v = v_F·(1 − π²/2ln²N), with twice the slowing, to be safe.
        double noisy = Math.Max(1 - Math.Pow(Math.PI / Math.Log(capacity + LogOffset), 2), LeastSpeedShare);
        double slowing = IsTipDriven && !IsMeasured ? noisy : 1;
        double velocity = Velocity * slowing;
        double diffusing = 4 * _diffusion * _bulkMobility / (velocity * velocity);

        // Behind a sharp front lineages hardly diffuse, and have to wait until the place of the ancestors passes them.
        double ancestors = Math.Min(Math.Log(capacity + LogOffset) / K, 2 / Math.Abs(K - Q));
        double waiting = DelayShare * (PoolDepth + ancestors) / Velocity;

        // If most individuals leave, two lineages at an odd distance stay so for a time of 1/4(1 − m).
        double parity = 1 / (4 * (1 - 2 * _diffusion * _bulkMobility));
        return Math.Max(Math.Max(diffusing, waiting), parity < LongestParityTime ? parity : 0);
    }

    /// <summary>
    /// The leading edge relaxes like diffusion in a box that the last individual closes. A pulled front is the box's
    /// own lowest mode, so its gap is 2² − 1 times that mode's rate. A pushed front is a bound state below them all.
    /// </summary>
    private double EdgeGap(double capacity)
    {
        double log = Math.Log(capacity + LogOffset);
        double length = Math.Max(ForeLength - UsualForeLengths / K, 0) + (log + Math.Log(log) + 1) / K;
        double binding = (K - Q) / 2;
        return _edgeSpreading
            * (binding * binding + (1 + 2 * Math.Exp(-binding * length)) * Math.Pow(Math.PI / length, 2));
    }

    private double Decay(double v) =>
        (v + Math.Sqrt(Math.Max(v * v - 4 * _diffusion * _edgeRate, 0))) / (2 * _diffusion);

    /// <summary>
    /// Follows D·p·dp/dρ = vp − ρr for the slope p = −ρ′ by the trapezoid rule. A slow front overshoots zero.
    /// </summary>
    private bool IsTooSlow(double v, double[] slope)
    {
        Array.Clear(slope);
        for (int i = 1; i <= Steps; i++)
        {
            double h = (_density[i - 1] - _density[i]) / _diffusion;
            double before = slope[i - 1];
            double square = before * before + h * (_production[i - 1] + _production[i] - v * before);
            if (square <= 0)
            {
                return false;
            }

            slope[i] = 2 * square / (h * v + Math.Sqrt(h * v * h * v + 4 * square));
        }

        return slope[Steps] > Decay(v) * _density[Steps];
    }
}
