namespace Specialized.Theory;

/// <summary>Which way a front goes without noise. Each value is the sign of its speed.</summary>
internal enum Motion
{
    Retreating = -1,

    /// <summary>Stalled, or pinned between two patches.</summary>
    Standing = 0,

    Advancing = 1,
}
