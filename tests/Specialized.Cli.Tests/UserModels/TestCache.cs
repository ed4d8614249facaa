using System.Runtime.CompilerServices;

namespace Specialized.Cli.Tests.UserModels;

internal static class TestCache
{
    /// <summary>Keeps the tests, and the processes that they start, out of the developer's own cache.</summary>
    [ModuleInitializer]
    public static void Redirect() =>
        Environment.SetEnvironmentVariable("SPECIALIZED_CACHE", Path.Combine(AppContext.BaseDirectory, "model-cache"));
}
