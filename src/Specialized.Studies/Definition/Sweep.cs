namespace Specialized.Studies.Definition;

/// <summary>One model's points: every combination of the lists. Whatever is null takes its default.</summary>
internal sealed record Sweep
{
    /// <summary>"file:line", to put before a complaint about this sweep. Null on the command line.</summary>
    public string? Origin { get; init; }

    /// <summary>"file:line" of each key that a file gave. A parameter's key is "parameters.NAME".</summary>
    public IReadOnlyDictionary<string, string> KeyOrigins { get; init; } = new Dictionary<string, string>();

    public string? Model { get; init; }

    public string? ModelFile { get; init; }

    /// <summary>The growth rate as an expression.</summary>
    public string? Growth { get; init; }

    /// <summary>
    /// A file that <see cref="Model"/> overrode. Its models can still be named, beside the built-in ones.
    /// </summary>
    public string? InheritedModelFile { get; init; }

    public bool NamesModel => (Model ?? ModelFile ?? Growth) is not null;

    /// <summary>In the order given. The last changes fastest.</summary>
    public IReadOnlyList<(string Name, double[] Values)> Parameters { get; init; } = [];

    public long[]? Capacities { get; init; }

    public double[]? Migrations { get; init; }

    public int? Patches { get; init; }

    public FrontRule? Front { get; init; }

    public int? Genotypes { get; init; }

    public Protocol? Protocol { get; init; }

    public int? Replicates { get; init; }

    public int? Sample { get; init; }

    public long? Generations { get; init; }

    public double? TargetError { get; init; }

    public long? MaxGenerations { get; init; }

    public double? LagFactor { get; init; }

    public string? Kernel { get; init; }

    private Protocol? Named => Protocol ?? (Sample is null ? null : Specialized.Protocol.Genealogy);

    /// <summary>
    /// This sweep, with what it leaves open taken from <paramref name="defaults"/>. If it names a model or says how to
    /// measure, it inherits nothing that would contradict that.
    /// </summary>
    public Sweep Over(Sweep defaults)
    {
        Protocol? chosen = Named
            ?? (
                Generations is not null ? Specialized.Protocol.Ensemble
                : (TargetError ?? MaxGenerations) is not null ? Specialized.Protocol.Stationary
                : Replicates is not null ? defaults.Named ?? Specialized.Protocol.Ensemble
                : null
            );
        bool ensemble = chosen == Specialized.Protocol.Ensemble;
        bool stationary = chosen == Specialized.Protocol.Stationary;
        bool traced = chosen == Specialized.Protocol.Genealogy;
        Sweep naming = NamesModel ? this : defaults;
        return new Sweep
        {
            Origin = Origin ?? defaults.Origin,
            KeyOrigins = defaults.KeyOrigins.Where(inherited => !Sets(inherited.Key)).Concat(KeyOrigins).ToDictionary(),
            Model = naming.Model,
            ModelFile = naming.ModelFile,
            Growth = naming.Growth,
            InheritedModelFile = (naming.ModelFile ?? naming.Growth) is null
                ? InheritedModelFile ?? defaults.ModelFile ?? defaults.InheritedModelFile
                : null,
            Parameters =
            [
                .. defaults.Parameters.Where(axis => Parameters.All(own => own.Name != axis.Name)),
                .. Parameters,
            ],
            Capacities = Capacities ?? defaults.Capacities,
            Migrations = Migrations ?? defaults.Migrations,
            Patches = Patches ?? defaults.Patches,
            Front = Front ?? defaults.Front,
            Genotypes = Genotypes ?? defaults.Genotypes,
            Protocol = chosen ?? defaults.Protocol,
            Replicates = Replicates
                ?? (TargetError is null && !(stationary && defaults.Protocol != chosen) ? defaults.Replicates : null),
            Sample = Sample ?? (ensemble || stationary ? null : defaults.Sample),
            Generations = Generations ?? (stationary || traced ? null : defaults.Generations),
            TargetError = TargetError ?? (ensemble || traced || Replicates is not null ? null : defaults.TargetError),
            MaxGenerations = MaxGenerations
                ?? (ensemble || traced || Replicates is not null ? null : defaults.MaxGenerations),
            LagFactor = LagFactor ?? (ensemble ? null : defaults.LagFactor),
            Kernel = Kernel ?? defaults.Kernel,
        };
    }

    private bool Sets(string key) =>
        KeyOrigins.ContainsKey(key)
        || key switch
        {
            "model" or "model_file" or "growth" => NamesModel,
            "capacity" => Capacities is not null,
            "migration" => Migrations is not null,
            "patches" => Patches is not null,
            "genotypes" => Genotypes is not null,
            "replicates" => Replicates is not null,
            "sample" => Sample is not null,
            "generations" => Generations is not null,
            "target_error" => TargetError is not null,
            "max_generations" => MaxGenerations is not null,
            "lag_factor" => LagFactor is not null,
            "kernel" => Kernel is not null,
            _ => Parameters.Any(axis => key == $"parameters.{axis.Name}"),
        };
}
