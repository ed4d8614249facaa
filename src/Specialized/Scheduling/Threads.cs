using System.Runtime.ExceptionServices;

namespace Specialized.Scheduling;

/// <summary>Runs one piece of work on several threads at once.</summary>
internal static class Threads
{
    /// <summary>
    /// Linux would give each thread 8 MB, which a limit on the address space does not allow on a node with many cores.
    /// </summary>
    private const int StackBytes = 1536 << 10;

    /// <param name="count">How many threads.</param>
    /// <param name="work">Gets a token that is also cancelled when another thread fails.</param>
    /// <param name="cancellation">Stops all of them.</param>
    /// <returns>The first failure, if any.</returns>
    public static ExceptionDispatchInfo? Run(int count, Action<CancellationToken> work, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        ExceptionDispatchInfo? failure = null;
        void Guarded()
        {
            try
            {
                work(stop.Token);
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
                stop.Cancel();
            }
        }

        Thread[] threads = [.. Enumerable.Range(0, count).Select(_ => new Thread(Guarded, StackBytes))];
        Array.ForEach(threads, thread => thread.Start());
        Array.ForEach(threads, thread => thread.Join());
        return failure;
    }
}
