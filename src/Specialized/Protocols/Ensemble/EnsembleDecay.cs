using Specialized.Protocols.Planning;
using Specialized.Protocols.Rates;

namespace Specialized.Protocols.Ensemble;

/// <summary>
/// An ensemble's fit of ln H = −Λt + const. The paper's H is that of the window, whose hindmost patches show the front
/// as it was long ago. Where diversity does not outlast that delay, or the run does not, H of the front serves.
/// </summary>
internal sealed class EnsembleDecay
{
    /// <summary>
    /// The sums that a replicate adds to: H and whether it is above zero, for the window and for the front.
    /// </summary>
    public const int SumsPerSample = 4;

    /// <summary>The window's H serves if this share of it is left when the window has moved its own length.</summary>
    private const double LeastLeftAtFlush = 0.25;

    /// <summary>
    /// Lineages and fronts scatter, so the window is flushed over a span of time σ, during which H is not exponential.
    /// While Λσ is below this, that biases Λ by less than a percent.
    /// </summary>
    private const double WidestFlush = 0.25;

    /// <summary>
    /// Where there is no other H, both limits are this much wider, with a warning. The bias then reaches about 4%.
    /// </summary>
    private const double Leniency = 2.4;

    /// <summary>
    /// The paper asks for this many polymorphic replicates of its 1000. A small ensemble needs a quarter of its own.
    /// </summary>
    private const int FewestPolymorphic = 50;

    private const string NoOtherSeries =
        "and the version that began these replicates stored no other H. "
        + "Run the point into a new folder, or with the stationary protocol.";

    private readonly double[] _times;
    private readonly int _offset;
    private readonly int _fewest;
    private readonly int _replicates;
    private readonly double _flushTime;
    private readonly double _settled;
    private readonly bool _usesFront;

    /// <param name="point">What was simulated.</param>
    /// <param name="facts">Its front.</param>
    /// <param name="times">The sample times.</param>
    /// <param name="offset">Where this fit's sums begin in a row.</param>
    /// <param name="totals">The sums over all replicates, followed by their number.</param>
    /// <param name="motion">The measured v and D_f.</param>
    /// <param name="hasFront">Whether H of the front was recorded.</param>
    public EnsembleDecay(
        SweepPoint point,
        FrontFacts facts,
        double[] times,
        int offset,
        double[] totals,
        (double Velocity, double Diffusion) motion,
        bool hasFront
    )
    {
        _times = times;
        _offset = offset;

        _replicates = (int)totals[^1];
        _fewest = Math.Clamp(_replicates / 4, 2, FewestPolymorphic);
        double velocity = Math.Max(motion.Velocity, 1 / times[^1]);
        _flushTime = facts.Behind / velocity;
        _settled = Math.Max(facts.SettlingTime, facts.MixingLag);

        double scatter = (facts.Diffusion ?? point.Migration / 2) + (motion.Diffusion > 0 ? motion.Diffusion : 0);
        double flushSpan = Math.Sqrt(2 * scatter * _flushTime) / velocity;
        if (WindowServes(totals, flushSpan, leniency: 1))
        {
            return;
        }

        if (hasFront)
        {
            _usesFront = true;
            Objection = FrontObjection(totals);
        }
        else if (WindowServes(totals, flushSpan, Leniency))
        {
            Doubt =
                "Λ may be a few percent too low: "
                + $"diversity is lost fast for H of the window to show its rate, {NoOtherSeries}";
        }
        else
        {
            Objection = WindowObjection();
        }
    }

    /// <summary>Why Λ may mislead, or null.</summary>
    public string? Doubt { get; }

    /// <summary>Why there is no Λ, and a way to get it. Null if there is one.</summary>
    public string? Objection { get; }

    public static void Add(Span<double> sums, Samples samples)
    {
        int count = samples.Times.Length;
        foreach ((int row, double[] series) in new[] { (0, samples.Heterozygosity), (2, samples.Second) })
        {
            for (int i = 0; i < series.Length; i++)
            {
                sums[row * count + i] += series[i];
                sums[(row + 1) * count + i] += series[i] > 0 ? 1 : 0;
            }
        }
    }

    /// <summary>The summed H that is fitted.</summary>
    public ReadOnlySpan<double> Heterozygosity(double[] sums) => Row(sums, _usesFront ? 2 : 0);

    /// <summary>The window's fit ends as the paper's does, with 5% of the replicates polymorphic.</summary>
    public DecayFit Fit(double[] sums) =>
        _usesFront
            ? DecayFit.From(_settled, _times, Row(sums, 2))
            : DecayFit.Of(_times, Row(sums, 0), Row(sums, 1), Math.Max(_fewest, _replicates / 20), _flushTime);

    /// <summary>
    /// The fitted line through ln H. That of the front's H starts from its first sample, which has the most weight.
    /// </summary>
    public FittedLine? Line(DecayFit fit, double[] heterozygosity)
    {
        Range anchor = fit.First..((_usesFront ? fit.First : fit.Last) + 1);
        FittedLine? line = FittedLine.Through(
            _times[anchor],
            Array.ConvertAll(heterozygosity[anchor], Math.Log),
            -fit.Rate
        );
        return line is null ? null : line with { To = _times[fit.Last] };
    }

    private ReadOnlySpan<double> Row(double[] sums, int row) =>
        sums.AsSpan(_offset + row * _times.Length, _times.Length);

    private bool WindowServes(double[] totals, double flushSpan, double leniency)
    {
        DecayFit fit = Fit(totals);
        int flushed = Array.FindIndex(_times, time => time >= _flushTime);
        ReadOnlySpan<double> heterozygosity = Row(totals, 0);
        return flushed >= 0
            && _times[fit.First] >= _flushTime - _times[1]
            && fit.Rate * flushSpan < WidestFlush * leniency
            && heterozygosity[flushed] > LeastLeftAtFlush / leniency * heterozygosity[0];
    }

    private string WindowObjection()
    {
        double needed = Math.Ceiling(2 * _flushTime + DecayFit.ShortestSpan);
        string cause = _times[^1] < needed ? "the run is too short" : "diversity is lost too fast";
        return $"{cause} for H of the window to show its rate, {NoOtherSeries}";
    }

    private string? FrontObjection(double[] totals)
    {
        if (_times[^1] < 2 * _settled)
        {
            return Text.Invariant(
                $"the run is too short. Use at least {Math.Ceiling(2 * _settled)} generations, or the "
                    + $"stationary protocol."
            );
        }

        DecayFit fit = Fit(totals);
        if (double.IsFinite(fit.Rate) && Row(totals, 3)[fit.First + 1] >= _fewest)
        {
            return null;
        }

        return Text.Invariant(
                $"nearly all replicates had fixed before the front had settled and was sampled, at generation "
                    + $"{Math.Ceiling(_settled)}. "
            ) + "The stationary protocol can measure it: leave out the numbers of replicates and generations.";
    }
}
