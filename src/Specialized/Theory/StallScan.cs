using Specialized.Numerics.Solvers;

namespace Specialized.Theory;

/// <summary>A value of a parameter at which v reaches 0, and how the front moves just below and above it.</summary>
internal sealed record Stall(double Value, Motion Below, Motion Above);

/// <summary>
/// Finds where a front stops or turns back along one parameter. In the continuum it stands still at a single value. The
/// lattice pins it over a range, which has two ends.
/// </summary>
internal sealed class StallScan(Func<double, SweepPoint> point, bool lattice)
{
    private readonly Dictionary<double, Finding> _known = [];

    // They narrow a step of the scan to 1e-5 or 1e-12 of the range.
    private readonly int _halvings = lattice ? 14 : 34;

    /// <summary>Null if there is no front, or its direction cannot be told.</summary>
    public Motion? At(double value) => Known(value).Motion;

    /// <summary>Whether the front advances although sparse populations do not spread.</summary>
    public bool AdvancesUnpulled(double value) => Known(value) is { Motion: Motion.Advancing, MayBePulled: false };

    /// <summary>The stalls between the steps of a scan, by rising value.</summary>
    public List<Stall> Between(IReadOnlyList<double> steps)
    {
        List<Stall> stalls = [];
        void Add(Stall stall, double resolution)
        {
            // A standstill that is too narrow to be resolved is one reversal.
            if (stalls is [.., { Above: Motion.Standing } last] && stall.Value - last.Value <= resolution)
            {
                stalls[^1] = new((last.Value + stall.Value) / 2, last.Below, stall.Above);
            }
            else
            {
                stalls.Add(stall);
            }
        }

        foreach ((double low, double high) in steps.Zip(steps.Skip(1)))
        {
            if (At(low) is not Motion below || At(high) is not Motion above || below == above)
            {
                continue;
            }

            double resolution = Math.ScaleB(high - low, 4 - _halvings);
            if (below != Motion.Standing)
            {
                Add(new(End(low, high), below, Motion.Standing), resolution);
            }

            if (above != Motion.Standing)
            {
                Add(new(End(high, low), Motion.Standing, above), resolution);
            }
        }

        return stalls;
    }

    /// <summary>Where the motion at one value ends, on the way to another.</summary>
    private double End(double from, double to) =>
        Bisection.Boundary(from, to, value => At(value) == At(from), _halvings).Outside;

    private Finding Known(double value) =>
        _known.TryGetValue(value, out Finding found) ? found : _known[value] = Find(point(value));

    private Finding Find(SweepPoint wave)
    {
        try
        {
            return SpeedOnlyWave.Of(wave) is { } unpulled
                ? new(unpulled.Direction(lattice), MayBePulled: false)
                : new(Motion.Advancing, MayBePulled: true);
        }
        catch (Exception exception) when (exception is BadInputException or ConvergenceException)
        {
            return new(Motion: null, MayBePulled: false);
        }
    }

    private readonly record struct Finding(Motion? Motion, bool MayBePulled);
}
