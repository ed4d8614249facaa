using System.Runtime.InteropServices;
using System.Text;
using Specialized.Cli;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using var interruption = new CancellationTokenSource();
int signal = 0;

PosixSignalRegistration Catch(PosixSignal name, int number) => PosixSignalRegistration.Create(name, context =>
{
    // A second signal is not caught, and ends the process at once.
    context.Cancel = Interlocked.CompareExchange(ref signal, number, 0) == 0;
    interruption.Cancel();
});

using PosixSignalRegistration interrupt = Catch(PosixSignal.SIGINT, 2), terminate = Catch(PosixSignal.SIGTERM, 15);
int status = App.Run(args, Terminal.System(interruption.Token));
return status == App.Interrupted ? status + signal : status;
