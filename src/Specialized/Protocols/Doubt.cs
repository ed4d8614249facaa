namespace Specialized.Protocols;

/// <summary>A reason to distrust some of the numbers that are given. It says nothing against the others.</summary>
/// <param name="Quantities">The numbers.</param>
/// <param name="Reason">Why, and what helps.</param>
internal sealed record Doubt(IReadOnlyList<Quantity> Quantities, string Reason)
{
    /// <summary>Whether a longer lag would lift it. A run that can then goes on to one.</summary>
    public bool NeedsLongerLag { get; init; }

    /// <summary>The warning.</summary>
    public override string ToString() =>
        $"Distrust {Text.Listed(Quantities.Select(quantity => quantity.PlainSymbol))}. {Reason}";
}
