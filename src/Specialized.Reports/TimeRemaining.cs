namespace Specialized.Reports;

/// <summary>
/// Estimates what is left of one step from its mean rate, once that is known. At first the mean is mostly the time that
/// went into starting, so it counts only when the later half of the time has gone at about the same rate.
/// </summary>
internal sealed class TimeRemaining
{
    /// <summary>The factor within which the two rates must agree.</summary>
    private const double Agreement = 1.5;

    /// <summary>A start that stalls passes through agreement, so it has to last for these seconds.</summary>
    private const double Lasting = 1;

    /// <summary>Uneven work may never have a steady rate. After this share, its mean has to do.</summary>
    private const double TellingShare = 0.25;

    /// <summary>Each report that is kept is this many times as late as the one before, so that few are.</summary>
    private const double Spacing = 1.02;

    private readonly Queue<(double Seconds, double Fraction)> _laterHalf = [];
    private double _lastKept;
    private double _doneAtHalfTime;
    private double? _agreeingSince;
    private bool _isKnown;

    /// <summary>Null until the rate is known.</summary>
    public double? Seconds { get; private set; }

    /// <param name="seconds">The time since the step started.</param>
    /// <param name="fraction">The share that is done, above 0.</param>
    public void Add(double seconds, double fraction)
    {
        if (seconds > Spacing * _lastKept)
        {
            _laterHalf.Enqueue((seconds, fraction));
            _lastKept = seconds;
        }

        while (_laterHalf.TryPeek(out (double Seconds, double Fraction) oldest) && oldest.Seconds <= seconds / 2)
        {
            _doneAtHalfTime = _laterHalf.Dequeue().Fraction;
        }

        double recentOverMean = 2 * (fraction - _doneAtHalfTime) / fraction;
        _agreeingSince = recentOverMean is > 1 / Agreement and < Agreement ? _agreeingSince ?? seconds : null;
        _isKnown |= fraction >= TellingShare || seconds - _agreeingSince >= Lasting;
        Seconds = _isKnown ? seconds * (1 - fraction) / fraction : null;
    }
}
