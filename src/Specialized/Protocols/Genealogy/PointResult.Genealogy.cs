using Specialized.Protocols.Genealogies;

namespace Specialized;

public sealed partial class PointResult
{
    /// <summary>What the genealogy protocol measures, in place of the four rates.</summary>
    public GenealogyResult? Genealogies => (Findings as GenealogyFindings)?.Result;
}
