using Specialized.Reports.Paper;
using Specialized.Studies;

namespace Specialized.Reports;

/// <summary>The figures of Birzu, Hallatschek and Korolev, computed from studies that a user can edit.</summary>
public sealed class Reproduction
{
    /// <summary>The folder for the studies, their results and the figures.</summary>
    public required string Folder { get; init; }

    /// <summary>Any of 1 to 6 and S1 to S9. If none is named, all fifteen.</summary>
    public IReadOnlyList<string> Figures { get; init; } = [];

    /// <summary>Whether to take fewer points and larger errors. A later full run reuses the work.</summary>
    public bool Quick { get; init; }

    /// <summary>If given, only this part of each study is run, and nothing is drawn.</summary>
    public Shard? Shard { get; init; }

    /// <summary>Changes each study before it is run, as by giving it a seed or threads.</summary>
    public Func<Study, Study> Adjust { get; init; } = study => study;

    /// <summary>The studies and their estimated core-time. Nothing is written.</summary>
    /// <exception cref="BadInputException">A figure is unknown, or a study cannot be run.</exception>
    public Summary Plan(Observer? observer = null) => new PaperRun(this, observer ?? new()).Plan();

    /// <summary>Does what the folder lacks, and draws the figures.</summary>
    /// <exception cref="BadInputException">
    /// A figure is unknown, or a study cannot be run. Nothing has been stepped.
    /// </exception>
    public Summary Run(Observer? observer = null) => new PaperRun(this, observer ?? new()).Run();
}
