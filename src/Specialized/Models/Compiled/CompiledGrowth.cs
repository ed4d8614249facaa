using System.ComponentModel;

namespace Specialized.CompilerServices;

/// <summary>For generated code only: one model's compiled functions, with its parameter-only terms evaluated.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class CompiledGrowth
{
    /// <summary>r(ρ).</summary>
    public abstract double Rate(double rho);

    /// <summary>r′(ρ).</summary>
    public abstract double FirstDerivative(double rho);

    /// <summary>r″(ρ).</summary>
    public abstract double SecondDerivative(double rho);

    /// <summary>Runs over a stretch of patches, with the growth rate inlined between the pass's two halves.</summary>
    public abstract void MigrateAndGrow<TLanes, TPass>(in TPass stretch)
        where TLanes : struct, ILanes<TLanes>
        where TPass : struct, IGrowthPass<TLanes>;
}
