using System.Runtime.Intrinsics.X86;

namespace Specialized.Cli;

/// <summary>
/// The kernels round each multiply-add once, so that every processor gives the same bits. Every Arm processor has an
/// instruction for that, but an old or emulated x86 one has not.
/// </summary>
internal static class SlowProcessor
{
    /// <summary>This concerns the machine and no point, so it is in no result and is not stored.</summary>
    public static void WarnOf(Observer observer)
    {
        if (X86Base.IsSupported && !Fma.IsSupported)
        {
            observer.Warn(
                "This processor lacks AVX2 and FMA, or has them turned off, so simulations take many times as long. "
                    + "No number is in doubt. On a cluster, ask for newer nodes. On a Mac with Apple silicon, install "
                    + "the arm64 build, which needs no Rosetta."
            );
        }
    }
}
