using Specialized.Models;
using Specialized.Numerics.Solvers;
using Specialized.Theory;
using Specialized.Theory.Continuum;

namespace Specialized;

/// <summary>
/// Where on a front ancestors live, mutants fix and lineages meet (SI III and XI). A distribution that grows without
/// bound towards the tip ends at the cutoff: S in a pulled wave, and C in a pulled or semi-pushed one.
/// </summary>
public sealed class Ancestry
{
    // The positions reach back to this logit at least, and until S has fallen by e⁻¹⁶.
    private const double HindmostLogit = 8;
    private const double FallBehind = 16;

    // They reach ahead until it has fallen by e⁻¹⁸, where a number can hold the density there.
    private const double FallAhead = 18;
    private const double DeepestLogit = 300;

    /// <summary>In decay lengths 1/k, unless that makes too many positions.</summary>
    private const double WidestSpacing = 0.1;
    private const int MostPositions = 20_000;

    private readonly FrontProfile _profile;
    private readonly double _capacity;
    private readonly NoiseStrengths _noise;
    private readonly double _ancestryEnd;
    private readonly double _ancestryNorm;
    private readonly double _coalescenceEnd;
    private readonly double _coalescenceNorm;
    private readonly Lazy<DiffusionChain> _chain;

    internal Ancestry(FrontProfile profile, WaveClass waveClass, double capacity, NoiseStrengths noise, double? cutoff)
    {
        _profile = profile;
        _capacity = capacity;
        _noise = noise;
        double End() =>
            cutoff
            ?? throw Text.BadInput(
                $"At N = {capacity} the front of {profile.Survey.Growth} has no leading edge to cut off, so its "
                    + $"ancestry has no distribution. Use a larger N."
            );
        _ancestryEnd = waveClass == WaveClass.Pulled ? End() : double.PositiveInfinity;
        _coalescenceEnd = LeadingEdge.HasFiniteRates(profile.K, profile.Q) ? double.PositiveInfinity : End();
        _ancestryNorm = profile.Integrate(point => point.Ancestry, profile.K - profile.Q, _ancestryEnd);
        _coalescenceNorm = profile.Integrate(Coalescence, profile.K - 2 * profile.Q, _coalescenceEnd);

        double tip = cutoff is double zeta && double.IsFinite(zeta) ? profile.At(zeta).Density : 0;
        GrowthFunction growth = profile.Survey.Growth;
        double fastest = Roots.Peak(GrowthSurvey.Densities, growth.Rate, growth.FirstDerivative);
        GrowthFocus =
            profile.Survey.MaxRate > profile.Survey.Rates[0] + GrowthSurvey.SameRate * profile.Survey.RateScale
                ? fastest
                : tip;
        AncestryFocus = double.IsFinite(_ancestryEnd)
            ? tip
            : Focus(point => point.Ancestry, point => -point.AncestrySlope);
        DiversityFocus = double.IsFinite(_coalescenceEnd)
            ? tip
            : Focus(Coalescence, point => point.Decay * (DriftElasticity(point.Density) - 1) - 2 * point.AncestrySlope);

        Positions = EvenPositions();
        _chain = new(() =>
            new DiffusionChain(
                profile,
                [.. Positions.Select(profile.LogitAt)],
                point => point.Ancestry,
                point => point.Mobility
            )
        );
    }

    /// <summary>
    /// The density at which per-capita growth is fastest. A focus at the tip is given as the density at the cutoff.
    /// </summary>
    public double GrowthFocus { get; }

    /// <summary>The density at which <see cref="AncestorDistribution"/> peaks.</summary>
    public double AncestryFocus { get; }

    /// <summary>The density at which <see cref="CoalescenceDistribution"/> peaks.</summary>
    public double DiversityFocus { get; }

    /// <summary>Evenly spaced positions ζ that cover the front. Markers and lineages are evolved on them.</summary>
    public IReadOnlyList<double> Positions { get; }

    /// <summary>
    /// u(ζ): the probability that one neutral mutant at ζ takes over the front. It holds while it is well below 1.
    /// </summary>
    public double FixationProbability(double zeta)
    {
        FrontPoint point = _profile.At(zeta);
        return zeta > _ancestryEnd ? 0 : Math.Exp(point.LogAncestry - point.LogDensity) / (_capacity * _ancestryNorm);
    }

    /// <summary>S(ζ): where a distant ancestor lived.</summary>
    public double AncestorDistribution(double zeta) =>
        zeta > _ancestryEnd ? 0 : _profile.At(zeta).Ancestry / _ancestryNorm;

    /// <summary>C(ζ): where two lineages meet.</summary>
    public double CoalescenceDistribution(double zeta) =>
        zeta > _coalescenceEnd ? 0 : Coalescence(_profile.At(zeta)) / _coalescenceNorm;

    /// <summary>
    /// The forward equation: a marker's mean frequency at <see cref="Positions"/>, a time after it was
    /// <paramref name="frequencies"/>.
    /// </summary>
    public IReadOnlyList<double> EvolveMarker(IReadOnlyList<double> frequencies, double time) =>
        _chain.Value.Evolve(OnPositions(frequencies), Elapsed(time));

    /// <summary>π = ∫fS: the marker's probability of fixation, which the forward equation conserves.</summary>
    public double ConservedFrequency(IReadOnlyList<double> frequencies) =>
        OnPositions(frequencies).Zip(_chain.Value.Masses, (frequency, mass) => frequency * mass).Sum()
        / _chain.Value.Masses.Sum();

    /// <summary>
    /// The backward equation: the distribution over <see cref="Positions"/> of the ancestor, a time ago, of someone now
    /// at <paramref name="zeta"/>.
    /// </summary>
    public IReadOnlyList<double> TraceLineage(double zeta, double time)
    {
        if (!(zeta >= Positions[0] && zeta <= Positions[^1]))
        {
            throw Text.BadInput(
                $"A lineage must start on the front, between {Positions[0]} and {Positions[^1]}, not at {zeta}."
            );
        }

        // The backward operator is the forward one's adjoint, so the distribution over S obeys the forward equation.
        DiffusionChain chain = _chain.Value;
        double spacing = Positions[1] - Positions[0];
        double[] start =
        [
            .. Positions.Select(
                (position, i) => Math.Max(1 - Math.Abs(position - zeta) / spacing, 0) / chain.Masses[i]
            ),
        ];
        return [.. chain.Evolve(start, Elapsed(time)).Zip(chain.Weights, (ratio, weight) => ratio * weight)];
    }

    private static double Elapsed(double time) =>
        time >= 0 && double.IsFinite(time)
            ? time
            : throw Text.BadInput($"The time must be finite and not negative, not {time}.");

    private double[] EvenPositions()
    {
        GrowthSurvey survey = _profile.Survey;
        double drift = _profile.Velocity / (_profile.Diffusion * survey.Mobility(survey.BulkDensity));
        double back = Math.Min(_profile.AtLogit(HindmostLogit).Zeta, -FallBehind / drift);
        double depth = Math.Clamp(FallAhead / (1 - _profile.Q / _profile.K), FallAhead, DeepestLogit);
        double ahead = double.IsFinite(_ancestryEnd) ? _ancestryEnd : _profile.AtLogit(-depth).Zeta;
        double powerOfTwo = Math.Pow(2, Math.Floor(Math.Log2(WidestSpacing / _profile.K)));
        double spacing = Math.Max(powerOfTwo, (ahead - back) / MostPositions);

        // A distribution that is cut off peaks there, so the cutoff is one of the positions.
        double anchor = double.IsFinite(_coalescenceEnd) ? _coalescenceEnd : 0;
        int first = (int)Math.Ceiling((back - anchor) / spacing);
        int last = (int)Math.Floor((ahead - anchor) / spacing);
        return [.. Enumerable.Range(first, last - first + 1).Select(i => anchor + i * spacing)];
    }

    private double[] OnPositions(IReadOnlyList<double> frequencies) =>
        frequencies.Count == Positions.Count
            ? [.. frequencies]
            : throw Text.BadInput(
                $"A marker needs one frequency for each of the {Positions.Count} positions, not {frequencies.Count}."
            );

    private double Coalescence(FrontPoint point) => _noise.Drift(point.Density) * point.Coalescence;

    /// <summary>d ln γ_f / d ln ρ.</summary>
    private double DriftElasticity(double rho)
    {
        const double Step = 1e-5;
        return Math.Log(_noise.Drift(rho * (1 + Step)) / _noise.Drift(rho * (1 - Step))) / (2 * Step);
    }

    /// <summary><paramref name="rise"/> has the sign of the weight's slope towards the bulk.</summary>
    private double Focus(Func<FrontPoint, double> weight, Func<FrontPoint, double> rise) =>
        _profile
            .AtLogit(Roots.Peak(_profile.Logits, s => weight(_profile.AtLogit(s)), s => rise(_profile.AtLogit(s))))
            .Density;
}
