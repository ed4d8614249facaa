using System.Runtime.InteropServices;
using System.Text;

namespace Specialized.Cli;

/// <summary>
/// Makes the console take UTF-8. On Windows that changes the code page of the user's own window, which outlives this
/// process, so it is put back.
/// </summary>
internal sealed class Utf8Console : IDisposable
{
    /// <summary>Zero if there is no console, or it has no code page.</summary>
    private readonly uint _codePage = OperatingSystem.IsWindows() ? GetCodePage() : 0;

    public Utf8Console() => Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    public void Dispose()
    {
        if (_codePage != 0)
        {
            _ = SetCodePage(_codePage);
        }
    }

    [DllImport("kernel32", EntryPoint = "GetConsoleOutputCP")]
    private static extern uint GetCodePage();

    [DllImport("kernel32", EntryPoint = "SetConsoleOutputCP")]
    private static extern int SetCodePage(uint codePage);
}
