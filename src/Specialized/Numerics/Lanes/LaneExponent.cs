using System.ComponentModel;
using Specialized.Numerics.Lanes;

namespace Specialized.CompilerServices;

/// <summary>For generated code only: an exponent whose special cases are worked out once, outside the loop.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct LaneExponent
{
    // Each factor adds up to half an ulp.
    private const int MostFactors = 8;

    /// <summary>The exponent itself if it is a small whole number, else −1.</summary>
    internal readonly int Factors;

    /// <summary>
    /// The exponent, kept from 0 and ∞ even in float32, so that its product with a logarithm is never 0·∞.
    /// </summary>
    internal readonly LaneNumber Value;

    /// <summary>The sign bit if the exponent is odd.</summary>
    internal readonly double Sign;

    /// <summary>Negative bases above this have no real power.</summary>
    internal readonly double UndefinedAbove;

    /// <summary>Between these, a base and its power are both normal numbers, even in float32.</summary>
    internal readonly LaneNumber Smallest;
    internal readonly LaneNumber Largest;

    /// <summary>The power of +0.</summary>
    internal readonly LaneNumber AtZero;

    /// <summary>Prepares any exponent, NaN and infinities included.</summary>
    public LaneExponent(double value)
    {
        bool whole = value == Math.Floor(value);
        Factors = whole && value is >= 0 and <= MostFactors ? (int)value : -1;

        // Beyond these bounds every power has already rounded to 0, 1 or ∞.
        Value = new(Math.CopySign(Math.Clamp(Math.Abs(value), 1e-25, 1e25), value));

        // A power of two, which float32 holds exactly. An empty range sends a NaN or huge exponent the careful way.
        double largest = Math.Abs(value) <= 100 ? Math.ScaleB(1, (int)(115 / Math.Max(Math.Abs(value), 1))) : -1;
        Largest = new(largest);
        Smallest = new(1 / largest);
        AtZero = new(Math.Pow(0, value));
        Sign = double.IsOddInteger(value) ? -0.0 : 0.0;
        UndefinedAbove = whole ? 0 : double.NegativeInfinity;
    }
}
