using System.Runtime.CompilerServices;
using Specialized.Numerics.Lanes;
using Specialized.Protocols.Planning;
using Specialized.Simulation;
using Specialized.Simulation.Kernels;

namespace Specialized.Protocols.Spread;

/// <summary>A release under way, and what has been seen of it.</summary>
internal sealed class WatchedRelease : IReplicate
{
    private readonly SpreadSchedule _schedule;
    private readonly Stepper _stepper;
    private readonly Front _front;
    private readonly Sighting[] _sightings;
    private readonly CensusLog _censuses = [];
    private int _seen;

    // Once one genotype is left, the share of the first is 0 or 1, and the kernel need not keep its counts.
    private double? _fixedShare;

    public WatchedRelease(PointPlan plan, int index, Stepper stepper, byte[]? checkpoint)
    {
        Index = index;
        _schedule = SpreadSchedule.Of(plan);
        _stepper = stepper;
        _front = stepper.Start(plan.KeyOf(index));
        _sightings = new Sighting[_schedule.Length + 1];
        if (_schedule.BothWays)
        {
            _front.RemoveWall();
        }

        if (checkpoint is null)
        {
            Look();
            return;
        }

        using var reader = new BinaryReader(new MemoryStream(checkpoint));
        Seconds = reader.ReadDouble();
        _fixedShare = reader.ReadDouble() is >= 0 and double share ? share : null;
        ReleaseHistory history = ReleaseHistory.Read(reader);
        history.Sightings.CopyTo(_sightings, 0);
        _seen = history.Sightings.Length;
        _censuses = history.Censuses;
        _front.Load(reader);
    }

    public int Index { get; }

    public double Seconds { get; set; }

    public bool IsFinished => _seen == _sightings.Length || _front.Fate != Fate.Running;

    /// <summary>Steps replicates that share a stepper, until all have finished or the generations are up.</summary>
    /// <returns>The most generations that one was stepped.</returns>
    [MethodImpl(Jit.Pass)]
    public static long AdvanceTogether(WatchedRelease[] batch, long generations)
    {
        // Replicates that were resumed may have come unequally far.
        Front[] fronts = Array.ConvertAll(batch, release => release._front);
        long most = Math.Min(generations, batch.Min(release => release._sightings.Length - release._seen));
        long stepped = 0;
        for (bool anyRuns = true; stepped < most && anyRuns; stepped++)
        {
            batch[0]._stepper.Advance(fronts, 1);
            anyRuns = false;
            foreach (WatchedRelease release in batch)
            {
                if (!release.IsFinished)
                {
                    release.Look();
                    anyRuns = true;
                }
            }
        }

        return stepped;
    }

    public byte[] Checkpoint()
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(Seconds);
        writer.Write(_fixedShare ?? -1);
        new ReleaseHistory(_sightings[.._seen], _censuses).Write(writer);
        _front.Save(writer);
        return bytes.ToArray();
    }

    /// <summary>Extinction is a result here, and no failure.</summary>
    public ReplicateRecord Record(string kernel)
    {
        Fate fate = _front.Fate == Fate.Extinct ? Fate.Running : _front.Fate;
        _sightings.AsSpan(_seen).Fill(Sighting.Nobody);
        var history = new ReleaseHistory(fate == Fate.Running ? _sightings : _sightings[.._seen], _censuses);
        return new(fate, _front.Generation, _front.Patches, kernel, Seconds, history);
    }

    [MethodImpl(Jit.Pass)]
    private void Look()
    {
        if (_fixedShare is null && !_front.IsPolymorphic)
        {
            _fixedShare = _front.FirstShare() > 0 ? 1 : 0;
        }

        if (_schedule.TakesCensus(Index, _seen))
        {
            TakeCensus();
        }

        _sightings[_seen++] = Sight();
    }

    [MethodImpl(Jit.Inline)]
    private Sighting Sight()
    {
        double limit = _schedule.DetectionLimit;
        int origin = (int)-_front.Origin;
        int stepped = _front.Stepped;
        int edge = stepped - 1;
        while (edge >= 0 && CountsAt(edge).Total < limit)
        {
            edge--;
        }

        if (edge < 0)
        {
            return _schedule.TellsUndetected && IsAlive() ? Sighting.Undetected : Sighting.Nobody;
        }

        // On an open line the other side may have come further.
        for (int patch = 0; origin - patch > edge - origin && patch < edge; patch++)
        {
            if (CountsAt(patch).Total >= limit)
            {
                edge = patch;
                break;
            }
        }

        Headcount core = origin < stepped ? CountsAt(origin) : default;
        return new(
            Math.Abs(edge - origin),
            (float)CountsAt(edge).Heterozygosity,
            core.Total >= limit ? (float)core.Heterozygosity : float.NaN
        );
    }

    [MethodImpl(Jit.Inline)]
    private Headcount CountsAt(int patch)
    {
        Headcount counts = _front.CountsAt(patch);
        return _fixedShare is double share ? counts with { First = share * counts.Total } : counts;
    }

    private bool IsAlive()
    {
        for (int patch = 0; patch < _front.Stepped; patch++)
        {
            if (CountsAt(patch).Total > 0)
            {
                return true;
            }
        }

        return false;
    }

    private void TakeCensus()
    {
        for (int patch = 0; patch < _front.Stepped; patch++)
        {
            if (CountsAt(patch) is { Total: > 0 } counts)
            {
                _censuses.Add(new(_seen, (int)(patch + _front.Origin), counts.First, counts.Total - counts.First));
            }
        }
    }
}
