using Specialized.Protocols.Genealogies;
using Specialized.Settings;

namespace Specialized;

public sealed partial record RunOptions
{
    /// <summary>The lineages in each genealogy, from 2 to 500: 20 by default.</summary>
    [Setting(
        "sample",
        "n",
        "Lineages in each genealogy. [default: 20]",
        Least = 2,
        Most = GenealogyProtocol.LargestSample
    )]
    public int? Sample { get; init; }
}
