using System.Globalization;

namespace Specialized.Generators.Expressions;

/// <summary>
/// Names what an expression computes: its operations, numbers and parameters, and how they are joined. Names, layout
/// and the way in which it is printed do not enter. Result folders store it, so it must never change.
/// </summary>
internal static class Fingerprint
{
    public static string Of(Expr root)
    {
        var hashes = new Dictionary<Expr, ulong>();
        foreach (Expr node in Expr.Reachable([root]))
        {
            ulong hash = node.Op.ToString().Aggregate(0UL, (sum, letter) => Add(sum, letter));

            // The bits of NaN differ between processors.
            hash = Add(
                hash,
                double.IsNaN(node.Value) ? ulong.MaxValue : (ulong)BitConverter.DoubleToInt64Bits(node.Value)
            );
            hashes[node] = node.Operands.Aggregate(hash, (sum, operand) => Add(sum, hashes[operand]));
        }

        return hashes[root].ToString("x16", CultureInfo.InvariantCulture);
    }

    /// <summary>
    /// A step of SplitMix64 (Steele, Lea and Flood, 2014). A cryptographic hash would need OpenSSL on every node.
    /// </summary>
    private static ulong Add(ulong hash, ulong word)
    {
        ulong mixed = unchecked(hash * 0x9E3779B97F4A7C15 + word + 1);
        mixed = unchecked((mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9);
        mixed = unchecked((mixed ^ (mixed >> 27)) * 0x94D049BB133111EB);
        return mixed ^ (mixed >> 31);
    }
}
