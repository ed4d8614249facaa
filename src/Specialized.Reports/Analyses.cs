using Specialized.Reports.Summaries;
using Specialized.Studies;

namespace Specialized.Reports;

/// <summary>
/// What can be said of a study without running it. Each method does what the command's verb of the same name does, and
/// throws a <see cref="BadInputException"/> for input that it cannot use.
/// </summary>
public static class Analyses
{
    /// <summary>The points of a study or of one shard, with their estimated core-time. It is a dry run.</summary>
    public static Summary Plan(Study study, Shard? shard = null, Observer? observer = null) =>
        PlanSummary.Of(study, shard, observer ?? new());

    /// <summary>Each point's class, speed and predicted rates.</summary>
    public static Summary Theory(Study study, TheoryOptions? options = null, Observer? observer = null) =>
        TheorySummary.Of(study, options ?? new(), observer ?? new());

    /// <summary>The class boundaries between the two values that a parameter is given.</summary>
    /// <param name="study">The model, its parameters and the migration rates.</param>
    /// <param name="along">The parameter to scan, if several have more than one value.</param>
    /// <param name="lattice">Whether to find the lattice's boundaries, and not the continuum's.</param>
    /// <param name="observer">Follows the scans.</param>
    public static Summary Phase(Study study, string? along = null, bool lattice = false, Observer? observer = null) =>
        PhaseSummary.Of(study.OnlySweep("a phase diagram"), along, lattice, observer ?? new());

    /// <summary>
    /// The speed and class of the <see cref="YeastModel"/>, for the study's parameters and migration rates.
    /// </summary>
    public static Summary Yeast(Study study, Observer? observer = null) =>
        YeastSummary.Of(study.OnlySweep("the yeast model"), observer ?? new());

    /// <summary>The models that the study chooses among, with their parameters and formulas.</summary>
    public static Summary Models(Study study) => ModelSummary.Of(study.OnlySweep("a list of models"));

    /// <summary>The kernels, timed on this machine for the study's one point.</summary>
    public static Summary Kernels(Study study, Observer? observer = null) =>
        KernelSummary.Of(study.OnlySweep("a timing of kernels"), observer ?? new());

    /// <summary>Statistical checks of this machine, or of the study's points if it has any.</summary>
    /// <param name="study">Gives the seed, the threads and the points.</param>
    /// <param name="groups">
    /// Any of sampler, kernels, theory, errors and domain, with commas between. By default all but the last.
    /// </param>
    /// <param name="domainPoints">The points that the domain search compares: 200 by default.</param>
    /// <param name="observer">Follows the checks.</param>
    public static Summary Verify(
        Study study,
        string? groups = null,
        int? domainPoints = null,
        Observer? observer = null
    ) => VerifySummary.Of(study, groups, domainPoints, observer ?? new());
}
