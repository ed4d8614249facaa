using Specialized.Verification.Domain;

namespace Specialized.Verification;

/// <summary>Runs groups of checks, and keeps what they found.</summary>
/// <param name="builtIn">The models that the domain search draws from.</param>
/// <param name="compile">Compiles the formulas that it draws too.</param>
/// <param name="seed">Fixes every random number.</param>
/// <param name="threads">How many to use.</param>
/// <param name="observer">Told of each group and each long step.</param>
internal sealed class Verifier(
    ModelCatalogue builtIn,
    FormulaCompiler compile,
    ulong seed,
    int threads,
    Observer observer
)
{
    public ulong Seed { get; } = seed;

    public SamplerChecks Sampler { get; init; } = SamplerChecks.OfThisMachine;

    public int DomainPoints { get; init; } = DomainSearch.DefaultPoints;

    public List<Check> Checks { get; } = [];

    /// <summary>What could not be checked, and why.</summary>
    public List<string> Skipped { get; } = [];

    public DomainSearch? Search { get; private set; }

    /// <summary>A wave of each class, and two individual-based ones. Fast growth makes them cheap.</summary>
    public SweepPoint[] UsualPoints()
    {
        GrowthModel model = builtIn["cooperative"];
        return
        [
            new(model.With(("r0", 0.05), ("B", 0)), 2000),
            new(model.With(("r0", 0.05), ("B", 3)), 3000),
            new(model.With(("r0", 0.03), ("B", 10)), 100_000),
            new(builtIn["ricker"].With(("R", 3)), 200) { DispersalKernel = DispersalKernel.Gaussian(1) },
            new(builtIn["cooperative-dispersal"].With(("r0", 0.05), ("B", 12), ("A", 0.5)), 5000)
            {
                Offspring = Offspring.NegativeBinomial(2),
            },
        ];
    }

    /// <exception cref="BadInputException">A point cannot be simulated. Nothing has been run.</exception>
    public void Run(IEnumerable<CheckGroup> groups, IReadOnlyList<SweepPoint> points)
    {
        PointChecks[] perPoint = [.. points.Select(point => new PointChecks(point, Seed, threads, observer))];
        foreach (CheckGroup group in groups)
        {
            observer.Inform($"checking: {Text.Kebab(group)}");
            Checks.AddRange(
                group switch
                {
                    CheckGroup.Sampler => Sampler.Run(Seed),
                    CheckGroup.Domain => SearchDomain(),
                    _ => perPoint.SelectMany(checks => checks.Run(group)),
                }
            );
        }

        foreach ((SweepPoint point, PointChecks checks) in points.Zip(perPoint))
        {
            Skipped.AddRange(checks.Skipped.Select(reason => $"{point}: {reason}"));
        }
    }

    private IEnumerable<Check> SearchDomain()
    {
        Search = DomainSearch.Run(
            builtIn,
            compile,
            DomainPoints,
            Seed,
            threads,
            observer.Start("points"),
            observer.Cancellation
        );
        return Search.Checks();
    }
}
