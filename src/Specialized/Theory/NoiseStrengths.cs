namespace Specialized;

/// <summary>
/// The strengths of the three kinds of noise, as functions of the density. The defaults are those of the simulation.
/// </summary>
public sealed record NoiseStrengths
{
    /// <summary>The simulated model's: γ_n = 1 − ρ, γ_f = 1 and γ_m = 0.</summary>
    public static NoiseStrengths WrightFisher { get; } = new();

    /// <summary>γ_n, of the fluctuations in the number of individuals.</summary>
    public Func<double, double> Demographic { get; init; } = rho => 1 - rho;

    /// <summary>γ_f, of genetic drift.</summary>
    public Func<double, double> Drift { get; init; } = _ => 1;

    /// <summary>γ_m, of the fluctuations in the number of migrants.</summary>
    public Func<double, double> Migration { get; init; } = _ => 0;

    /// <summary>Strengths that do not depend on the density.</summary>
    public static NoiseStrengths Constant(double demographic, double drift, double migration = 0) =>
        new()
        {
            Demographic = _ => demographic,
            Drift = _ => drift,
            Migration = _ => migration,
        };

    internal void Validate(double bulk)
    {
        foreach (
            (string name, Func<double, double> strength) in new[]
            {
                ("gamma_n", Demographic),
                ("gamma_f", Drift),
                ("gamma_m", Migration),
            }
        )
        {
            foreach (double rho in Enumerable.Range(0, 257).Select(i => bulk * i / 256))
            {
                if (!(strength(rho) >= 0 && double.IsFinite(strength(rho))))
                {
                    throw Text.BadInput(
                        $"The noise strength {name} must be finite and not negative, but is {strength(rho)} at "
                            + $"density {rho:G6}."
                    );
                }
            }
        }
    }
}
