using Specialized.Protocols.Planning;
using Specialized.Settings.Readings;
using Specialized.Simulation;
using Specialized.Simulation.Kernels;
using Specialized.Theory;

namespace Specialized.Protocols;

/// <summary>
/// One way to measure a point: its options, schedule, replicate, estimator and stored bytes. What it finds comes out as
/// named quantities, tables and charts, so that nothing else needs to know which protocol it is.
/// </summary>
internal abstract class ProtocolDefinition
{
    public abstract Protocol Id { get; }

    public string Name => Text.Kebab(Id);

    /// <summary>The title of its results. Protocols that have the same one share a table.</summary>
    public abstract string Heading { get; }

    /// <summary>The sentence that explains a ~ in that table.</summary>
    public virtual string RoughNote => Prediction.ScalingNote;

    /// <summary>What to give in place of an option that it does not take.</summary>
    public abstract string Advice { get; }

    /// <summary>The record of its <see cref="Schedule"/>, as which a manifest's is read.</summary>
    public abstract Type ScheduleType { get; }

    /// <summary>How many replicates a thread steps together.</summary>
    public virtual int BatchSize => 1;

    /// <summary>How its replicates are published.</summary>
    public abstract ReplicateTable Table { get; }

    /// <summary>Further long tables of the same replicates.</summary>
    public virtual IReadOnlyList<ReplicateTable> MoreTables => [];

    /// <summary>The names of the tables that its <see cref="Distribution"/>s go to.</summary>
    public virtual IReadOnlyList<string> DistributionTables => [];

    public abstract IReadOnlyList<ChartKind> Charts { get; }

    /// <summary>
    /// Whether its results are mainly pictures, so that a run into a folder draws them without a report.
    /// </summary>
    public virtual bool DrawsAtOnce => false;

    /// <summary>The keys of the run's options that it takes, beside the protocol and the replicates.</summary>
    protected abstract IReadOnlyList<string> Options { get; }

    /// <summary>The keys of the point's settings that mean nothing to it.</summary>
    protected virtual IReadOnlyList<string> UnusedSettings => ["release"];

    /// <summary>Those of its <see cref="Options"/> that, given alone, choose another protocol.</summary>
    protected virtual IReadOnlyList<string> BorrowedOptions => [];

    protected virtual int DefaultReplicates => 1000;

    public bool Takes(Setting setting) =>
        RunOptions.Settings.Contains(setting)
            ? setting.Key is "protocol" or "replicates" || Options.Contains(setting.Key)
            : !UnusedSettings.Contains(setting.Key);

    public bool Owns(Setting option) => Takes(option) && !BorrowedOptions.Contains(option.Key);

    /// <summary>Refuses options that it takes, but not together.</summary>
    public virtual void Validate(RunOptions options) { }

    /// <summary>The defaults that a sweep with its <paramref name="own"/> options may inherit.</summary>
    public virtual RunOptions Inheritable(RunOptions defaults, RunOptions own) => defaults;

    /// <summary>The point as it is simulated, stored and shown.</summary>
    /// <exception cref="BadInputException">The protocol cannot serve it.</exception>
    public virtual SweepPoint Simulated(SweepPoint point) => point;

    /// <summary>The point in plain words, with what this protocol adds to it.</summary>
    /// <param name="point">The point as it is simulated.</param>
    /// <param name="options">How it is run.</param>
    /// <param name="choseMigration">Whether its migration rate was given, and is not just the default.</param>
    public Reading ReadBack(SweepPoint point, RunOptions options, bool choseMigration)
    {
        var balance = new Balance(point);
        var doubts = new Misreadings(point, balance, choseMigration);
        return new(
            $"{PlainWords.Of(point, balance)} {Walls(point, options)}",
            [.. doubts.All(), .. Misreadings(point, options, balance)]
        )
        {
            Hint = doubts.Hint(),
        };
    }

    /// <summary>Where the habitat ends, as a sentence.</summary>
    protected virtual string Walls(SweepPoint point, RunOptions options) => "The front has long left any wall behind.";

    /// <summary>Where what it measures may not be what was meant.</summary>
    protected virtual IEnumerable<Misreading> Misreadings(SweepPoint point, RunOptions options, Balance balance) => [];

    /// <param name="point">The point.</param>
    /// <param name="behind">The window's length behind the front, if a plan has fixed it.</param>
    public virtual Habitat HabitatOf(SweepPoint point, int? behind = null) => Habitat.Of(point, behind);

    /// <summary>The facts that a new point is planned with.</summary>
    public virtual FrontFacts Facts(Site site) => site.Facts();

    /// <summary>The kernel that must be used, or null for the fastest that is accurate enough.</summary>
    public virtual string? KernelName(SweepPoint point, string? asked, List<string> warnings) => asked;

    /// <exception cref="BadInputException">The protocol cannot serve this front.</exception>
    public abstract Schedule Plan(Site site);

    /// <summary>
    /// How many replicates to run. The schedule and the facts are the stored ones, if the point has been begun.
    /// </summary>
    public virtual Goal Aim(Site site, Schedule schedule, FrontFacts facts) =>
        Goal.Exactly(site.Options.Replicates ?? DefaultReplicates);

    /// <inheritdoc cref="PointPlan.GenerationCost"/>
    public virtual long GenerationCost(Habitat habitat, Schedule schedule, Kernel kernel) =>
        StepCost.Of(habitat, kernel);

    /// <summary>Starts a replicate, or continues one from its checkpoint.</summary>
    public abstract IReplicate Start(PointPlan plan, int index, Stepper stepper, byte[]? checkpoint);

    /// <summary>Works on a batch for about as long as these generations take, or until one of it finishes.</summary>
    /// <returns>The generations that each replicate was stepped.</returns>
    public abstract long Advance(IReadOnlyList<IReplicate> batch, long generations);

    /// <summary>Reads what <see cref="IObservations.Write"/> wrote.</summary>
    public abstract IObservations Read(BinaryReader reader);

    public abstract IEstimator CreateEstimator(PointPlan plan);

    /// <summary>Its quantities, with no estimates.</summary>
    public abstract Findings Nothing(SweepPoint point, Expectation theory);

    /// <summary>What theory expects. It is stored, so that results can be shown without their model.</summary>
    public virtual Expectation Predict(PointPlan plan, Forecast forecast) => forecast.Of(plan.Point);

    /// <summary>Replicates that format 1 kept in files of this protocol's own, with their numbers.</summary>
    /// <param name="plan">The point.</param>
    /// <param name="modelHashes">The hashes that its model has had.</param>
    /// <param name="read">Gives a sealed file of the result folder, or null.</param>
    public virtual IEnumerable<(int Index, ReplicateRecord Record)> Salvage(
        PointPlan plan,
        IReadOnlyList<string> modelHashes,
        Func<string, byte[]?> read
    ) => [];

    /// <summary>Its own way to v, D_f or Λ in the domain search, or null if it has none for this point.</summary>
    public virtual Route? CrossCheck(ITrial trial) => null;
}
