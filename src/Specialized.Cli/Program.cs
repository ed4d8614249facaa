using System.Runtime.InteropServices;
using Specialized.Cli;
using Specialized.Cli.Pipe;

AddressSpace.RestartIfLimited();

// The pipe speaks ASCII, and leaves its caller's console alone.
bool isPipe = args is [PipeSession.Flag];
using Utf8Console? console = isPipe ? null : new Utf8Console();
using var interruption = new CancellationTokenSource();
int signal = 0;

PosixSignalRegistration Catch(PosixSignal name, int number) => PosixSignalRegistration.Create(name, context =>
    {
        // A second Ctrl+C ends the process at once. Batch systems repeat their signals, which must not cut a checkpoint
        // short.
        context.Cancel = Interlocked.CompareExchange(ref signal, number, 0) == 0 || name != PosixSignal.SIGINT;
        interruption.Cancel();
        if (!context.Cancel)
        {
            console?.Dispose();
        }
    });

using PosixSignalRegistration interrupt = Catch(PosixSignal.SIGINT, 2);
using PosixSignalRegistration terminate = Catch(PosixSignal.SIGTERM, 15);

// Batch systems warn of a time limit with SIGUSR1, for which .NET has no name. It is caught on Linux alone, since on
// macOS the runtime suspends its own threads with it.
const int LinuxUserSignal = 10;
using PosixSignalRegistration? warning = OperatingSystem.IsLinux()
    ? Catch((PosixSignal)LinuxUserSignal, LinuxUserSignal)
    : null;
int status = isPipe
    ? PipeSession.Run(new StreamReader(Console.OpenStandardInput()), Console.Out, interruption)
    : App.Run(args, Screen.Open(interruption.Token), Console.Out);
return status == App.Interrupted ? status + signal : status;
