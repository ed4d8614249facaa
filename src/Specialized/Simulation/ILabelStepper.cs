using Specialized.Numerics.Sampling;

namespace Specialized.Simulation;

/// <summary>One generation of any number of neutral labels. It holds scratch memory.</summary>
internal interface ILabelStepper
{
    /// <summary>Patch x is at index x + 1 of each row, and index 0 mirrors the first patch before the step.</summary>
    /// <param name="random">The replicate's stream.</param>
    /// <param name="labels">Each label's counts.</param>
    /// <param name="total">Their sum.</param>
    /// <param name="end">The last index that anyone can reach. The rows go on for at least one more.</param>
    Fate Step(RandomStream random, IReadOnlyList<double[]> labels, double[] total, int end);
}
