using System.Runtime.InteropServices;
using System.Text;
using Specialized.Cli;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using var interruption = new CancellationTokenSource();
int signal = 0;

PosixSignalRegistration Catch(PosixSignal name, int number) => PosixSignalRegistration.Create(name, context =>
{
    // A second Ctrl+C ends the process at once. Batch systems repeat their signals, which must not cut a checkpoint short.
    context.Cancel = Interlocked.CompareExchange(ref signal, number, 0) == 0 || name != PosixSignal.SIGINT;
    interruption.Cancel();
});

using PosixSignalRegistration interrupt = Catch(PosixSignal.SIGINT, 2), terminate = Catch(PosixSignal.SIGTERM, 15);

// Batch systems warn of a time limit with this one. .NET has no name for it, and its number differs between systems.
int userSignal = OperatingSystem.IsLinux() ? 10 : 30;
using PosixSignalRegistration? warning = OperatingSystem.IsWindows() ? null : Catch((PosixSignal)userSignal, userSignal);
int status = App.Run(args, Terminal.System(interruption.Token));
return status == App.Interrupted ? status + signal : status;
