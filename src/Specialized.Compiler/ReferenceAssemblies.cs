using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;

namespace Specialized.Compiler;

/// <summary>
/// What a model is compiled against: the running runtime's own assemblies, so that no SDK is needed. The compiler gets
/// them without their public keys. It would hash those with OpenSSL, which a cluster's nodes may lack, and .NET loads
/// assemblies by name alone.
/// </summary>
internal static class ReferenceAssemblies
{
    // Where the flags lie in a row of each table. The key follows them (ECMA-335, II.22.2 and II.22.5).
    private const int AssemblyFlagsOffset = 12;
    private const int ReferenceFlagsOffset = 8;
    private const int FlagsSize = 4;

    public static IReadOnlyList<MetadataReference> All =>
        field ??= Read(name => name.StartsWith("System.", StringComparison.Ordinal));

    /// <summary>The few that generated code needs. Reading all of them would take a tenth of a second.</summary>
    public static IReadOnlyList<MetadataReference> OfExpressions =>
        field ??= Read(name => name is "System.Private.CoreLib" or "System.Runtime" or "System.Runtime.Intrinsics");

    /// <summary>A self-contained program keeps other assemblies beside the runtime's.</summary>
    private static MetadataReference[] Read(Func<string, bool> isWanted) =>
        [
            .. (AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES") as string ?? "")
                .Split(Path.PathSeparator)
                .Where(path => path.StartsWith(RuntimeEnvironment.GetRuntimeDirectory(), StringComparison.Ordinal))
                .Where(path => isWanted(Path.GetFileNameWithoutExtension(path)))
                .Append(typeof(GrowthModel).Assembly.Location)
                .Select(WithoutKeys),
        ];

    private static MetadataReference WithoutKeys(string path)
    {
        using var file = new PEReader(File.OpenRead(path));
        MetadataReader reader = file.GetMetadataReader();
        byte[] metadata = [.. file.GetMetadata().GetContent()];

        // A key is an index into the blob heap, of two or four bytes. A reference's row has one such index more than
        // the assembly's own, and four other bytes fewer.
        int keySize = reader.GetTableRowSize(TableIndex.AssemblyRef) - reader.GetTableRowSize(TableIndex.Assembly) + 4;
        foreach (
            (TableIndex table, int flags) in new[]
            {
                (TableIndex.Assembly, AssemblyFlagsOffset),
                (TableIndex.AssemblyRef, ReferenceFlagsOffset),
            }
        )
        {
            for (int row = 0; row < reader.GetTableRowCount(table); row++)
            {
                int start = reader.GetTableMetadataOffset(table) + row * reader.GetTableRowSize(table) + flags;
                metadata[start] &= unchecked((byte)~System.Reflection.AssemblyFlags.PublicKey);
                metadata.AsSpan(start + FlagsSize, keySize).Clear();
            }
        }

        // The compiler reads this memory for as long as the process lives.
        nint copy = Marshal.AllocHGlobal(metadata.Length);
        Marshal.Copy(metadata, 0, copy, metadata.Length);
        return AssemblyMetadata
            .Create(ModuleMetadata.CreateFromMetadata(copy, metadata.Length))
            .GetReference(display: path);
    }
}
