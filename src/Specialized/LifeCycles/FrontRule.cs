namespace Specialized;

/// <summary>How a patch's total count follows from its expected count.</summary>
public enum FrontRule
{
    /// <summary>It is drawn, together with the vacancies, from a multinomial distribution.</summary>
    Fluctuating,

    /// <summary>It is the expected count, rounded down. Only the genotypes are drawn.</summary>
    Deterministic,
}
