using System.Runtime.CompilerServices;

namespace Specialized.Theory.Lattice;

/// <summary>
/// N·D_f = ½Σw²p(1 − p) and N·Λ = Σu²p of a fully-pushed lattice front. The adjoint mode w, and the share u = S/p of
/// the future population that descends from an individual, are run backward along the orbit. Both end as e^{qx}, so the
/// part of each sum beyond the window is a geometric series.
/// </summary>
internal sealed class AdjointRates(LatticeFront front, double k, double q)
{
    /// <summary>The orbit is replayed in pieces of this length, so memory stays small.</summary>
    private const int Piece = 512;

    /// <summary>About this many moments of a stretch go into the noise budget.</summary>
    private const int BudgetMoments = 61;

    public (double FrontDiffusion, double DiversityLoss, NoiseBudget Budget) Compute()
    {
        double behind = Math.Max(front.Behind, 12 * front.Scales.AncestryLength);
        double mixing = front.Scales.AncestryLength / front.Scales.Velocity;
        for (
            double steps = Math.Max(front.Stretch, mixing);
            steps * (behind + front.Ahead) < 6e6 * front.Effort;
            steps *= 2
        )
        {
            var budget = new NoiseBudget(k, q);
            (double Diffusion, double Loss)[] halves = Run(
                new Orbit(front.Survey, front.Migration, behind, front.Ahead, k),
                (int)(steps / Piece) + 1,
                budget
            );

            // A kink in the growth rate makes the phase average converge slowly, so a long run settles for less.
            double tolerance = steps > 8 * front.Stretch ? 5e-5 : 1e-5;
            if (
                Math.Abs(halves[0].Diffusion / halves[1].Diffusion - 1) < tolerance
                && Math.Abs(halves[0].Loss / halves[1].Loss - 1) < tolerance
            )
            {
                return (halves[0].Diffusion, halves[0].Loss, budget);
            }
        }

        throw new ConvergenceException(
            "The lattice's Δv, D_f and Λ are left out: they converge too slowly for this front."
        );
    }

    /// <summary>Σ a·b over the window, and over its continuation with a constant ratio.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b, double logRatio)
    {
        double sum = a[^1] * b[^1] / (Math.Exp(-logRatio) - 1);
        for (int x = 0; x < a.Length; x++)
        {
            sum += a[x] * b[x];
        }

        return sum;
    }

    /// <summary>
    /// Of seven stretches, two let the tangent settle, the next two are averaged, and three let the modes settle
    /// backward.
    /// </summary>
    private (double, double)[] Run(Orbit orbit, int pieces, NoiseBudget budget)
    {
        for (int step = 0; step < 6 * pieces * Piece; step++)
        {
            orbit.Step();
        }

        double[] density = orbit.Density.ToArray();
        double[] tangent =
        [
            .. density.Select(
                (p, x) => density[Math.Max(x - 1, 0)] - (x + 1 < density.Length ? density[x + 1] : p * Math.Exp(-k))
            ),
        ];
        List<(Orbit Orbit, double[] Tangent)> starts = [];
        Record[] records = [.. Enumerable.Range(0, Piece).Select(_ => new Record(orbit.Length, front.Migration))];
        for (int piece = 0; piece < 7 * pieces; piece++)
        {
            starts.Add((orbit.Copy(), [.. tangent]));
            if (piece < 4 * pieces)
            {
                Replay(orbit, tangent, records);
                continue;
            }

            for (int step = 0; step < Piece; step++)
            {
                orbit.Step();
            }
        }

        // The continuum's modes are a close start, which matters behind a slow front, where ancestors mix slowly.
        double[] u = orbit.Density.ToArray();
        double exponent = -(k + q) * (u.Length - front.Ahead) / front.Survey.Mobility(front.Survey.Bulk);
        for (int x = 0; x < u.Length; x++)
        {
            double mobility = front.Survey.Growth.Dispersal(u[x]);
            exponent += front.Dispersion.Velocity(k) / (front.Migration / 2 * mobility);
            u[x] = Math.Exp(Math.Log(u[x] * mobility) + exponent);
        }

        double[] w = [.. u.Select((share, x) => share * (1 - orbit.Density[x] / front.Survey.Bulk))];
        double[] scratch = [.. w];
        var halves = new (double, double)[2];
        double[] shifts = new double[2];
        int moment = 0;
        for (int stretch = 6; stretch >= 2; stretch--)
        {
            PhaseAverage diffusion = new(pieces * Piece);
            PhaseAverage loss = new(pieces * Piece);
            PhaseAverage size = new(pieces * Piece);
            foreach (
                (Orbit start, double[] startTangent) in starts
                    .GetRange(stretch * pieces, pieces)
                    .AsEnumerable()
                    .Reverse()
            )
            {
                Replay(start, startTangent, records);
                foreach (Record record in Enumerable.Reverse(records))
                {
                    StepBack(record, w, record.Step.Slope, record.Step.Spread, scratch);
                    StepBack(record, u, record.Step.Gain, record.Step.Mobility, scratch);
                    if (stretch < 4)
                    {
                        diffusion.Add(
                            Dot(Squared(w, record.Density, 1, scratch), record.Density, 2 * q - k)
                                / (2 * Math.Pow(Dot(w, record.Tangent, q - k), 2))
                        );
                        loss.Add(
                            Dot(Squared(u, record.Density, 0, scratch), record.Density, 2 * q - k)
                                / Math.Pow(Dot(u, record.Density, q - k), 2)
                        );
                        size.Add(record.Tangent.Sum() / front.Survey.Bulk);
                    }

                    if (stretch == 2 && moment++ % (pieces * Piece / BudgetMoments) == 0)
                    {
                        AddToBudget(budget, record, w, u);
                    }
                }
            }

            shifts[stretch % 2] = size.Mean;
            halves[stretch % 2] = (diffusion.Mean * size.Mean * size.Mean, loss.Mean);
        }

        // The tangent is a shift of the front. It began as one by about two patches, more or less so in a front that
        // surges, and must have kept its size. If the speed is locked, a shift dies away.
        if (!(shifts[0] is > 0.1 and < 40 && Math.Abs(shifts[1] / shifts[0] - 1) < 0.02))
        {
            throw new ConvergenceException(
                "The lattice's Δv, D_f and Λ are left out: "
                    + "its speed is locked to the lattice, as happens if the growth rate has a jump."
            );
        }

        return halves;
    }

    private static double[] Squared(double[] mode, double[] density, double crowding, double[] into)
    {
        for (int x = 0; x < mode.Length; x++)
        {
            into[x] = mode[x] * mode[x] * (1 - crowding * density[x]);
        }

        return into;
    }

    private void AddToBudget(NoiseBudget budget, Record record, double[] w, double[] u)
    {
        double shift = Dot(w, record.Tangent, q - k);
        double population = Dot(u, record.Density, q - k);
        budget.Add(
            record.Density,
            u.Select(share => share / population),
            w.Zip(record.Density, (mode, p) => Math.Pow(mode / shift, 2) * p * (1 - p))
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Replay(Orbit orbit, double[] tangent, Record[] records)
    {
        double ratio = Math.Exp(-k);
        foreach (Record record in records)
        {
            orbit.Density.CopyTo(record.Density);
            tangent.CopyTo(record.Tangent, 0);
            record.Step.Take(orbit, withCurvature: false);
            orbit.Step();
            record.Moved = orbit.Moved;
            for (int x = orbit.Moved; x < tangent.Length; x++)
            {
                tangent[x - orbit.Moved] =
                    record.Step.Slope[x]
                    * (record.Tangent[x] + record.Step.Inflow(record.Tangent, record.Step.Spread, x, ratio));
            }

            tangent[^1] = orbit.Moved == 1 ? tangent[^2] * ratio : tangent[^1];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepBack(Record record, double[] mode, double[] factors, double[] weights, double[] scratch)
    {
        for (int x = 0; x < mode.Length; x++)
        {
            scratch[x] = x < record.Moved ? 0 : factors[x] * mode[x - record.Moved];
        }

        double ratio = Math.Exp(q);
        for (int x = 0; x < mode.Length; x++)
        {
            mode[x] = scratch[x] + record.Step.Backflow(scratch, weights, x, ratio);
        }
    }

    /// <summary>The state before one step, and the map's factors in that step.</summary>
    private sealed class Record(int length, double migration)
    {
        public double[] Density { get; } = new double[length];

        public double[] Tangent { get; } = new double[length];

        public Linearization Step { get; } = new(length, migration);

        public int Moved { get; set; }
    }
}
