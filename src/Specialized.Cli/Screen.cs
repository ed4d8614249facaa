using System.Globalization;
using Specialized.Reports;

namespace Specialized.Cli;

/// <summary>The process's own console.</summary>
internal static class Screen
{
    /// <summary>No layout is attempted for a screen that is narrower than this.</summary>
    private const int Narrowest = 30;

    public static Terminal Open(CancellationToken cancellation)
    {
        int width = Console.IsOutputRedirected ? DeclaredColumns() : Console.WindowWidth;
        return new(Console.Out, Console.Error)
        {
            IsInteractive = !Console.IsErrorRedirected,
            Width = width < Narrowest ? int.MaxValue : width,
            Cancellation = cancellation,
        };
    }

    private static int DeclaredColumns() =>
        int.TryParse(Environment.GetEnvironmentVariable("COLUMNS"), CultureInfo.InvariantCulture, out int columns)
            ? columns
            : 0;
}
