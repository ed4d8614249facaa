namespace Specialized.Theory.Individuals;

/// <summary>
/// Under a fat-tailed kernel a front accelerates for ever. A list has to end somewhere, and then that end sets the
/// speed, although hardly anyone goes so far and no experiment could tell where it is.
/// </summary>
internal static class KernelTail
{
    /// <summary>The tail is this share of a list's distances.</summary>
    private const double TailLength = 0.2;

    /// <summary>A tail that fewer of the leavers reach than this is hardly known.</summary>
    private const double ThinTail = 0.01;

    /// <summary>Gaussian and Laplace kernels that are listed out to a thin tail lose less speed than this.</summary>
    private const double HarmlessSlowing = 0.05;

    /// <summary>A warning if the front is much slower without the last distances of its kernel's list.</summary>
    public static string? Doubt(SweepPoint point, double velocity, double effort)
    {
        DispersalKernel kernel = point.DispersalKernel;
        int reach = kernel.IsBounded ? kernel.Reach(0) : 0;
        int kept = reach - (int)Math.Max(Math.Round(TailLength * reach), 1);
        double tail = kernel.Tail(kept + 1);
        if (kept < 1 || tail >= ThinTail || kernel.Tail(1) == tail)
        {
            return null;
        }

        DispersalKernel shorter = DispersalKernel.OfDistances([
            .. Enumerable.Range(0, kept + 1).Select(j => (kernel.Tail(j) - kernel.Tail(j + 1)) / (1 - tail)),
        ]);
        double slower;
        try
        {
            var front = new IndividualFront(IndividualWave.CycleOf(point with { DispersalKernel = shorter }), effort);
            slower = front.Solve().Velocity;
        }
        catch (Exception exception) when (exception is BadInputException or ConvergenceException)
        {
            return null;
        }

        return slower < (1 - HarmlessSlowing) * velocity
            ? Text.Invariant(
                $"Distrust the predicted v, unless nobody ever goes further than {reach} patches. The last "
                    + $"distances of the kernel's list set it: without the {100 * tail:G2}% of the leavers who go "
                    + $"beyond {kept}, it would be {slower:G3} and not {velocity:G3}. Under a tail that goes on like "
                    + $"this, a front keeps accelerating. `specialized spread` shows how far a release gets."
            )
            : null;
    }
}
