using System.Numerics;
using Specialized.Numerics.Sampling;

namespace Specialized.Protocols.Rates;

/// <summary>
/// Hands a protocol's fit the positions without their <see cref="Wobble"/>. The wobble is fitted to the first
/// replicates, so only those are kept in memory.
/// </summary>
/// <param name="create">Makes the protocol's fit.</param>
/// <param name="increments">The increments of a replicate that show the settled front.</param>
/// <param name="mostFitted">
/// A power of two. The fit's own noise adds about 2·harmonics/increments to a variance.
/// </param>
internal sealed class WobbleRemover(
    Func<IRateFit> create,
    Func<Samples, IEnumerable<Increment>> increments,
    int mostFitted
) : IRateFit
{
    /// <summary>A periodic part of this share of the variance biases D_f by about a percent.</summary>
    private const double HarmlessShare = 0.03;

    private readonly List<Samples> _first = [];
    private IRateFit _fit = create();
    private Wobble _wobble = Wobble.None;
    private int _fitted;
    private int _handedOn;

    public void Add(Samples samples)
    {
        if (_first.Count < mostFitted)
        {
            _first.Add(samples);
            return;
        }

        CatchUp();
        HandOn(samples);
    }

    public RateEstimates Conclude(StreamKey key)
    {
        CatchUp();
        RateEstimates rates = _fit.Conclude(key);
        if (_wobble.UnexplainedShare <= HarmlessShare || rates.FrontDiffusion is null)
        {
            return rates;
        }

        return rates.Doubted(
            new Doubt(
                [RateQuantities.FrontDiffusion],
                "The front's advance from patch to patch is so uneven, or so nearly locked to the lattice, that its "
                    + "wobble could not be told from its wandering. Longer lags or runs help."
            )
            {
                NeedsLongerLag = true,
            }
        );
    }

    public FitCurves Curves()
    {
        CatchUp();
        return _fit.Curves() with { Wobble = _wobble };
    }

    /// <summary>
    /// The fit is renewed only when the replicates have doubled, so it does not depend on when it is asked for.
    /// </summary>
    private void CatchUp()
    {
        int fitted = _first.Count == 0 ? 0 : 1 << BitOperations.Log2((uint)_first.Count);
        if (fitted != _fitted)
        {
            _wobble = WobbleFit.Of([.. _first.Take(fitted).SelectMany(increments)]);
            _fit = create();
            _fitted = fitted;
            _handedOn = 0;
        }

        for (; _handedOn < _first.Count; _handedOn++)
        {
            HandOn(_first[_handedOn]);
        }
    }

    private void HandOn(Samples samples) => _fit.Add(samples with { Position = _wobble.Even(samples.Position) });
}
