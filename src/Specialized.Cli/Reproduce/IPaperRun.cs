using Specialized.Protocols.Planning;
using Specialized.Scheduling;
using Specialized.Studies;
using Specialized.Studies.Definition;

namespace Specialized.Cli.Reproduce;

/// <summary>A study whose points have passed every check. Nothing is written before <see cref="Enter"/>.</summary>
internal interface IPaperRun
{
    string Name { get; }

    Study Study { get; }

    /// <summary>The seed in use, once the study is entered.</summary>
    ulong Seed { get; }

    /// <summary>
    /// The points of the whole or of one shard, and their work in the units of <see cref="PointPlan.Cost"/>.
    /// </summary>
    (int Points, double Cost) Size(Shard? shard);

    /// <summary>Claims the result folder.</summary>
    /// <exception cref="BadInputException">The folder holds something else.</exception>
    void Enter(int shards);

    /// <summary>
    /// Does what the folder lacks. Unless it is a shard, it adds its results to <paramref name="data"/>.
    /// </summary>
    void Run(Shard? shard, RunSettings settings, PaperData data, Terminal terminal);
}
