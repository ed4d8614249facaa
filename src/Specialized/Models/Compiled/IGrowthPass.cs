using System.ComponentModel;

namespace Specialized.CompilerServices;

/// <summary>
/// For generated code only: what happens to a vector of patches before and after its growth rate is known.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IGrowthPass<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>The number of patches, a multiple of the number of lanes.</summary>
    nint Length { get; }

    /// <summary>The densities after migration, from <paramref name="patch"/> on.</summary>
    TLanes Migrate(nint patch);

    /// <summary>Applies the growth rates to the patches that last migrated.</summary>
    void Grow(nint patch, TLanes rate);
}
