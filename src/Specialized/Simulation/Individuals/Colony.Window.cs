using System.Runtime.CompilerServices;
using Specialized.Numerics.Lanes;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Simulation.Individuals;

// The window follows a front, and grows with a release. Ahead it takes whatever room the tip needs.
internal sealed unsafe partial class Colony<T>
{
    /// <summary>Beyond this factor the front is not wandering but falling back.</summary>
    private const int MostWidening = 32;

    /// <summary>A window that may widen follows the front only in one of these generations.</summary>
    private const int RecentringInterval = 4;

    private bool _isOpenBehind;

    public override void RemoveWall()
    {
        _isOpenBehind = true;
        KeepWindow();
    }

    [MethodImpl(Inline)]
    private void KeepWindow()
    {
        if (Stepped == 0)
        {
            Fate = Fate.Extinct;
            return;
        }

        if (_isOpenBehind)
        {
            KeepClearOfWall();
        }
        else if (!_habitat.IsRelease && (Generation % RecentringInterval == 0 || !_habitat.Window.MayWiden))
        {
            Recentre();
        }

        if (Stepped > Patches)
        {
            Widen();
        }

        if (Stepped + _reach > _room)
        {
            Move(by: 0);
        }
    }

    private void Widen()
    {
        if (!_habitat.Window.MayWiden)
        {
            Fate = Fate.TouchedFrontWall;
        }
        else if (Stepped > SweepPoint.MostPatches)
        {
            Fate = Fate.TooWide;
        }
        else
        {
            Patches = Stepped;
        }
    }

    /// <summary>A wall that nobody can reach reflects nobody.</summary>
    private void KeepClearOfWall()
    {
        int clear = 0;
        while (clear < _reach && First[clear] + Second[clear] == T.Zero)
        {
            clear++;
        }

        if (clear < _reach)
        {
            Move(by: WholeBlocks(Math.Max(_reach, Stepped / 16)));
        }
    }

    /// <summary>The front's middle is found from whole counts, so that every machine moves the window alike.</summary>
    [MethodImpl(Pass)]
    private void Recentre()
    {
        double lacking = _habitat.Place.Width * _habitat.BulkCount;
        int middle = Stepped;
        for (; middle > 0 && lacking > 0; middle--)
        {
            lacking -= CountsAt(middle - 1).Total;
        }

        if (middle > _behind)
        {
            DropBack(middle - _behind);
        }
        else if (middle < _habitat.Window.Behind / 2)
        {
            AddBulk();
        }
    }

    private void DropBack(int by)
    {
        int end = Stepped;
        foreach (int row in (ReadOnlySpan<int>)[0, _room])
        {
            Span<T> counts = _memory.Span.Slice(row, end);
            counts[by..].CopyTo(counts);
            counts[^by..].Clear();
        }

        _shift += by;
        FindEnds(Math.Max(FirstEnd - by, 0), Math.Max(SecondEnd - by, 0));
    }

    /// <summary>
    /// For a front that has wandered back. The new patches have the genotypes of the hindmost individuals.
    /// </summary>
    private void AddBulk()
    {
        int added = Math.Max(Block, _behind / 2);
        if (!_habitat.Window.MayWiden || _behind + added > MostWidening * _habitat.Window.Behind)
        {
            Fate = Fate.TouchedBackWall;
            return;
        }

        Headcount hindmost = Enumerable.Range(0, Stepped).Select(CountsAt).First(patch => patch.Total > 0);
        double first = Math.Round(_habitat.StartCount * hindmost.First / hindmost.Total);
        Move(added);
        new Span<T>(First, added).Fill(T.CreateChecked(first));
        new Span<T>(Second, added).Fill(T.CreateChecked(_habitat.StartCount - first));
        _behind += added;
    }

    /// <summary>Copies the counts into new rows with room to spare, after this many empty patches.</summary>
    private void Move(int by)
    {
        int end = Stepped;
        AlignedBuffer<T> old = _memory;
        int oldRoom = _room;
        Allocate((by + end + _reach) * 3 / 2);
        old.Span[..end].CopyTo(_memory.Span[by..]);
        old.Span.Slice(oldRoom, end).CopyTo(_memory.Span[(_room + by)..]);
        _shift -= by;
        FindEnds(by + end, by + end);
    }
}
