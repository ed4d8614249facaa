using Specialized.Numerics.Sampling;

namespace Specialized.Simulation;

// A release keeps all its patches, and its window grows with it.
internal sealed unsafe partial class Window<T>
{
    private bool _isOpenBehind;

    public override void RemoveWall()
    {
        _isOpenBehind = true;
        ReachBack();
    }

    private void Release(double adults)
    {
        Total[0] = T.CreateChecked(adults);
        First[0] = IsPolymorphic ? T.CreateChecked(ExactBinomial.Draw(Random, adults, 0.5, 0.5)) : T.Zero;
        FindStretch(1);
    }

    /// <summary>A wall behind an empty patch reflects nobody.</summary>
    private void ReachBack()
    {
        if (!TryWiden(behind: WholeBlocks(Math.Max(Block, To / 8)), ahead: 0))
        {
            Fate = Fate.TooWide;
        }
    }

    private void SurveyRelease()
    {
        double population = WindowSums.Total(Total, To);
        if (!(population > 0))
        {
            Fate = population == 0 ? Fate.Extinct : Fate.RateNotFinite;
            return;
        }

        FindStretch(To);
        IsPolymorphic = IsPolymorphic && !WindowSums.IsFixed(Total, First, To);
    }
}
