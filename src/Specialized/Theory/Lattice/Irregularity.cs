namespace Specialized.Theory.Lattice;

/// <summary>
/// A front whose map is locked or chaotic. The theory of noise takes a front to keep any small shift, so that chance
/// events add up to a random walk. A locked front undoes a shift, and a chaotic one makes it ever larger.
/// </summary>
/// <param name="Rhythm">How a locked front moves, in words. Null for a chaotic one.</param>
internal sealed record Irregularity(string? Rhythm)
{
    /// <summary>For how many stretches a front and its twin are followed.</summary>
    public const int Stretches = 9;

    /// <summary>The share by which the densities of the twin are raised.</summary>
    private const double Nudge = 1e-7;

    /// <summary>Twins that end this many patches apart have made a visible shift of an invisible one.</summary>
    private const double VisibleShift = 1e-3;

    // A shift is undone if it has shrunk to this share, or to this many patches.
    private const double UndoneShare = 0.1;
    private const double UndoneShift = 1e-4 * Nudge;

    /// <summary>From this stretch on, all of the nudge but its shift has faded.</summary>
    private const int EarlyStretch = 2;

    // A speed counts as a fraction if it is this close to one with a denominator up to this.
    private const double SameSpeed = 1e-8;
    private const int LongestPeriod = 1000;

    /// <summary>The warning that goes with its speed.</summary>
    public string Doubt =>
        "Take the predicted v and the class as rough guides. Without noise the front is "
        + (
            Rhythm is null
                ? "chaotic, so it wanders however large N is."
                : $"locked to the lattice, at {Rhythm}, and chance breaks that rhythm. For a model in continuous "
                    + "space, take smaller patches and a kernel that spans more of them."
        )
        + " So no α, Δv, D_f or Λ is predicted. What `specialized run` measures is not in doubt.";

    /// <summary>Null for a front that keeps a shift.</summary>
    /// <param name="velocity">Its speed.</param>
    /// <param name="hasConverged">Whether that has all its digits.</param>
    /// <param name="stretch">The steps over which the front relaxes, and its wobble averages out.</param>
    /// <param name="settled">
    /// Makes a settled front, raises its densities by a share, and gives the function that steps it.
    /// </param>
    public static Irregularity? Of(
        double velocity,
        bool hasConverged,
        double stretch,
        Func<double, Func<double>> settled
    )
    {
        // A chaotic speed does not converge, and a locked one is a fraction. Most fronts need no more work.
        int period = Enumerable
            .Range(1, LongestPeriod)
            .FirstOrDefault(steps => Math.Abs(velocity - Math.Round(velocity * steps) / steps) < SameSpeed * velocity);
        if (hasConverged && period == 0)
        {
            return null;
        }

        Func<double> step = settled(0);
        Func<double> stepTwin = settled(Nudge);
        double shift = 0;
        double[] shifts = new double[Stretches];
        for (int i = 0; i < Stretches; i++)
        {
            var average = new PhaseAverage((long)stretch);
            for (long t = 0; t < (long)stretch; t++)
            {
                shift += stepTwin() - step();
                average.Add(Math.Abs(shift));
            }

            shifts[i] = average.Mean;
        }

        if (shifts.Max() > VisibleShift && shifts[^1] > UndoneShift)
        {
            return new(Rhythm: null);
        }

        string rhythm =
            period > 0
                ? Text.Invariant($"the speed {Math.Round(velocity * period)}/{period}")
                : "a speed that repeats after many generations";
        return shifts[^1] < Math.Max(UndoneShare * shifts[EarlyStretch], UndoneShift) ? new(rhythm) : null;
    }
}
