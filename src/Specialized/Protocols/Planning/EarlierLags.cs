namespace Specialized.Protocols.Planning;

/// <summary>What is kept of a point's runs with lags that proved too short.</summary>
/// <param name="FirstLag">The lag that was planned.</param>
/// <param name="Generations">What all of them stepped.</param>
/// <param name="Seconds">The wall time of that.</param>
/// <param name="Measurements">The estimates of the last of them that contradicted their predictions.</param>
internal sealed record EarlierLags(
    long FirstLag,
    long Generations,
    double Seconds,
    IReadOnlyList<Measurement> Measurements
);
