namespace Specialized.Cli.Reports;

/// <summary>How to read a report's figures.</summary>
internal static class Captions
{
    public const string Trajectories =
        "The front's position X in the first few replicates, less the mean over all of them. "
        + "In the stationary protocol each starts where its front had settled, and the mean is the advance at "
        + "the measured speed.";

    public const string Variance =
        "The variance of the front's position grows as 2D_{f}t. "
        + "The shaded window and the dashed line are those of the estimate. "
        + "The stationary protocol takes increments over three lags, fits the outer two, and checks with "
        + "the middle one.";

    public const string Heterozygosity =
        "The chance H that two individuals differ in genotype decays as e^{−Λt}, a straight line on this log axis. "
        + "The shaded window and the dashed line are those of the estimate. "
        + "A panel without them has no estimate, and the warnings say why.";

    public const string Scaling =
        "Estimates with one standard error, which is often smaller than the symbol. "
        + "Solid lines are theory with no fitted parameter. "
        + "Dashed lines give only the scaling with N, and may be off by a sizeable factor. "
        + "Estimates that are unresolved or not above zero are left out.";

    public const string Spectrum =
        "The share of neutral variants that each number of the sampled individuals carries, from the mean "
        + "branch lengths, with one standard error. "
        + "The lines are exact for three coalescents. "
        + "The Beta is the predicted one for a semi-pushed wave, and otherwise that with a = 1.5.";

    public const string Mergers =
        "Where on the front two sampled lineages have their common ancestor, with one standard error. "
        + "The line is the continuum theory's C(ζ), with no fitted parameter. "
        + "For pulled and semi-pushed waves it rests on a sharp cutoff at the tip, and is only a rough guide.";

    public const string Tree =
        "The first genealogy of each point. Trees of one point differ widely, so one says little about the class.";

    public const string Exponents =
        "The fitted exponents α of N^{α}, with one standard error, against the speed in units of the Fisher speed. "
        + "The curve is the theory for large N. "
        + "Pulled waves fall as a power of ln N, so their fitted exponents reach zero only slowly.";
}
