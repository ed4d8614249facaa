using Specialized.Protocols.Ensemble;
using Specialized.Protocols.Fixation;
using Specialized.Protocols.Genealogies;
using Specialized.Protocols.Spread;
using Specialized.Protocols.Stationary;

namespace Specialized.Protocols;

/// <summary>The protocols, and which one a run's options select. All other code reaches them through this.</summary>
internal static class ProtocolRegistry
{
    /// <summary>The domain search takes their routes in this order, which its random numbers depend on.</summary>
    public static IReadOnlyList<ProtocolDefinition> All { get; } =
    [
        new EnsembleProtocol(),
        new StationaryProtocol(),
        new GenealogyProtocol(),
        new FixationProtocol(),
        new SpreadProtocol(),
    ];

    /// <summary>What runs if no option says otherwise.</summary>
    public static ProtocolDefinition Default { get; } = Of(Protocol.Stationary);

    /// <summary>What a number of replicates means by itself.</summary>
    public static ProtocolDefinition ForReplicates { get; } = Of(Protocol.Ensemble);

    public static ProtocolDefinition Of(Protocol id) =>
        All.FirstOrDefault(protocol => protocol.Id == id)
        ?? throw Text.BadInput($"There is no protocol {id}.").About("protocol");

    public static ProtocolDefinition SelectedBy(RunOptions options) =>
        Implied(options) ?? (options.Replicates is null ? Default : ForReplicates);

    /// <summary>The protocol that is named, or else the one that alone owns an option that is given.</summary>
    public static ProtocolDefinition? Implied(RunOptions options)
    {
        if (options.Protocol is Protocol named)
        {
            return Of(named);
        }

        IEnumerable<ProtocolDefinition[]> takers = options
            .Given()
            .Select(option => All.Where(protocol => protocol.Owns(option)).ToArray());
        return takers
            .Where(protocols => protocols.Length == 1)
            .Select(protocols => protocols[0])
            .MaxBy(protocol => protocol.Id);
    }
}
