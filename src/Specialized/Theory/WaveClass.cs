namespace Specialized;

/// <summary>The three classes of travelling wave.</summary>
public enum WaveClass
{
    /// <summary>The tip sets the speed, and fluctuations fall only as a power of ln N.</summary>
    Pulled,

    /// <summary>The bulk sets the speed but the tip the fluctuations, which fall more slowly than 1/N.</summary>
    SemiPushed,

    /// <summary>The bulk sets both, and fluctuations fall as 1/N.</summary>
    FullyPushed,
}
