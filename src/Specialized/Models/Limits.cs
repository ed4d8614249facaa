namespace Specialized.Models;

/// <summary>The ranges of N and m, which simulation and theory share.</summary>
internal static class Limits
{
    public const long MaxCapacity = 1_000_000_000_000;

    public static void RequireMigration(double migration)
    {
        if (migration is not (>= 0 and <= 1))
        {
            throw Text.BadInput($"The migration rate must lie between 0 and 1, not {migration}.").About("migration");
        }

        if (migration == 0)
        {
            throw Text.BadInput($"With a migration rate of 0 nobody moves, so there is no travelling front.")
                .About("migration");
        }
    }

    public static void RequireCapacity(long capacity)
    {
        if (capacity is < 1 or > MaxCapacity)
        {
            throw Text.BadInput($"The carrying capacity N must lie between 1 and 1e12, not {capacity}.")
                .About("capacity");
        }
    }
}
