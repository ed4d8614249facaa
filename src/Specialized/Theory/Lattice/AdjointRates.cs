using System.Runtime.CompilerServices;

namespace Specialized.Theory.Lattice;

/// <summary>
/// N·D_f = ½Σw²p(1 − p) and N·Λ = Σu²p of a fully-pushed lattice front. The adjoint mode w, and the share u = S/p of the
/// future population that descends from an individual, are run backward along the orbit. Both end as e^{qx}, so the
/// part of each sum beyond the window is a geometric series.
/// </summary>
internal sealed class AdjointRates(LatticeFront front, double k, double q)
{
    /// <summary>The orbit is replayed in pieces of this length, so memory stays small.</summary>
    private const int Piece = 512;

    public (double FrontDiffusion, double DiversityLoss) Compute()
    {
        double behind = Math.Max(front.Behind, 14 * front.Scales.AncestryLength);
        double mixing = 4 * front.Scales.AncestryLength / front.Scales.Velocity;
        (double Diffusion, double Loss) previous = (double.NaN, double.NaN);
        for (double steps = 3 * Math.Max(front.Stretch, mixing); steps * (behind + front.Ahead) < 1e8 * front.Effort; steps *= 1.6)
        {
            (double diffusion, double loss) = Run(new Orbit(front.Survey, front.Migration, behind, front.Ahead, k), (int)(steps / Piece) + 1);
            if (Math.Abs(diffusion / previous.Diffusion - 1) < 2e-5 && Math.Abs(loss / previous.Loss - 1) < 2e-5)
            {
                return (diffusion, loss);
            }

            previous = (diffusion, loss);
        }

        throw new ConvergenceException("The lattice's D_f and Λ are left out: they converge too slowly for this front.");
    }

    /// <summary>Σ a·b over the window, and over its continuation with a constant ratio.</summary>
    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b, double logRatio)
    {
        double sum = a[^1] * b[^1] / (Math.Exp(-logRatio) - 1);
        for (int x = 0; x < a.Length; x++)
        {
            sum += a[x] * b[x];
        }

        return sum;
    }

    /// <summary>Lets the orbit settle, averages over the next stretch, and leaves the last for the modes to settle backward.</summary>
    private (double, double) Run(Orbit orbit, int pieces)
    {
        double[] tangent = [.. orbit.Density.ToArray().Select(p => p * (1 - p / front.Survey.Bulk))];
        List<(Orbit Orbit, double[] Tangent)> starts = [];
        Record[] records = [.. Enumerable.Range(0, Piece).Select(_ => new Record(orbit.Length))];
        for (int piece = 0; piece < 3 * pieces; piece++)
        {
            starts.Add((orbit.Copy(), [.. tangent]));
            Replay(orbit, tangent, records);
        }

        double[] w = [.. tangent.Select(_ => 1.0)], u = [.. w], scratch = [.. w];
        PhaseAverage diffusion = new(pieces * Piece), loss = new(pieces * Piece), size = new(pieces * Piece);
        for (int piece = 3 * pieces - 1; piece >= pieces; piece--)
        {
            Replay(starts[piece].Orbit, starts[piece].Tangent, records);
            for (int step = Piece - 1; step >= 0; step--)
            {
                Record record = records[step];
                StepBack(orbit, w, record.Slope, record.Moved, scratch);
                StepBack(orbit, u, record.Gain, record.Moved, scratch);
                if (piece < 2 * pieces)
                {
                    diffusion.Add(Dot(Squared(w, record.Density, 1, scratch), record.Density, 2 * q - k) / (2 * Math.Pow(Dot(w, record.Tangent, q - k), 2)));
                    loss.Add(Dot(Squared(u, record.Density, 0, scratch), record.Density, 2 * q - k) / Math.Pow(Dot(u, record.Density, q - k), 2));
                    size.Add(record.Tangent.Sum() / front.Survey.Bulk);
                }
            }
        }

        // The tangent is a shift of the front by this many patches.
        return (diffusion.Mean * size.Mean * size.Mean, loss.Mean);
    }

    private static double[] Squared(double[] mode, double[] density, double crowding, double[] into)
    {
        for (int x = 0; x < mode.Length; x++)
        {
            into[x] = mode[x] * mode[x] * (1 - crowding * density[x]);
        }

        return into;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Replay(Orbit orbit, double[] tangent, Record[] records)
    {
        double ratio = Math.Exp(-k);
        foreach (Record record in records)
        {
            orbit.Density.CopyTo(record.Density);
            tangent.CopyTo(record.Tangent, 0);
            orbit.Linearize(record.Gain, record.Slope, []);
            orbit.Step();
            record.Moved = orbit.Moved;
            for (int x = orbit.Moved; x < tangent.Length; x++)
            {
                tangent[x - orbit.Moved] = record.Slope[x] * orbit.Mixed(record.Tangent, x, ratio);
            }

            tangent[^1] = orbit.Moved == 1 ? tangent[^2] * ratio : tangent[^1];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepBack(Orbit orbit, double[] mode, double[] factors, int moved, double[] scratch)
    {
        for (int x = 0; x < mode.Length; x++)
        {
            scratch[x] = x < moved ? 0 : factors[x] * mode[x - moved];
        }

        double ratio = Math.Exp(q);
        for (int x = 0; x < mode.Length; x++)
        {
            mode[x] = orbit.Mixed(scratch, x, ratio);
        }
    }

    /// <summary>The state before one step, and the map's factors in that step.</summary>
    private sealed class Record(int length)
    {
        public double[] Density { get; } = new double[length];

        public double[] Tangent { get; } = new double[length];

        public double[] Gain { get; } = new double[length];

        public double[] Slope { get; } = new double[length];

        public int Moved { get; set; }
    }
}
