using System.Runtime.CompilerServices;
using Specialized.LifeCycles;

namespace Specialized.Theory.Lattice;

/// <summary>
/// One step of an orbit: the state before it, and its derivatives. Adjoint modes are run backward through these.
/// </summary>
internal sealed class StepRecord(int length, WrightFisher cycle)
{
    private readonly Linearization _step = new(length, cycle);

    /// <inheritdoc cref="Orbit.Moved"/>
    public int Moved { get; private set; }

    public double[] Density { get; } = new double[length];

    /// <summary>A small shift of the front, as a change of its densities.</summary>
    public double[] Tangent { get; } = new double[length];

    /// <summary>Records the orbit's next step, and takes it, together with the tangent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(Orbit orbit, double[] tangent)
    {
        orbit.Density.CopyTo(Density);
        tangent.CopyTo(Tangent, 0);
        _step.Take(orbit, withCurvature: false);
        orbit.Step();
        Moved = orbit.Moved;

        double ratio = Math.Exp(-orbit.Decay);
        for (int x = Moved; x < tangent.Length; x++)
        {
            tangent[x - Moved] = _step.Slope[x] * (Tangent[x] + _step.Inflow(Tangent, _step.Spread, x, ratio));
        }

        if (Moved == 1)
        {
            tangent[^1] = tangent[^2] * ratio;
        }
    }

    /// <summary>w ← Jᵀw. Beyond the window the mode rises by <paramref name="ratio"/> in each patch.</summary>
    public void StepBackAdjoint(double[] mode, double ratio, double[] scratch) =>
        StepBack(mode, _step.Slope, _step.Spread, ratio, scratch);

    /// <summary>
    /// The same for an individual's share of the future population, which goes by its own offspring and moves.
    /// </summary>
    public void StepBackInfluence(double[] mode, double ratio, double[] scratch) =>
        StepBack(mode, _step.Offspring, _step.Mobility, ratio, scratch);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepBack(double[] mode, double[] factors, double[] weights, double ratio, double[] scratch)
    {
        for (int x = 0; x < mode.Length; x++)
        {
            scratch[x] = x < Moved ? 0 : factors[x] * mode[x - Moved];
        }

        for (int x = 0; x < mode.Length; x++)
        {
            mode[x] = scratch[x] + _step.Backflow(scratch, weights, x, ratio);
        }
    }
}
