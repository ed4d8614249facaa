namespace Specialized.Files;

/// <summary>
/// Renames and deletes that wait for another program to let go. On Windows and its network shares, a virus scanner or
/// an indexer opens each new file for a moment, and nobody can rename or delete it meanwhile.
/// </summary>
internal static class HeldFiles
{
    /// <summary>In milliseconds. Together they last two and a half seconds.</summary>
    private static readonly int[] Pauses = [10, 20, 40, 80, 160, 320, 640, 1280];

    /// <summary>Windows's sharing violation, lock violation and denied access. Elsewhere, EBUSY and ETXTBSY.</summary>
    private static readonly int[] HeldCodes = OperatingSystem.IsWindows()
        ? [unchecked((int)0x80070020), unchecked((int)0x80070021), unchecked((int)0x80070005)]
        : [16, 26];

    public static void Move(string from, string to, bool overwrite) => Retry(() => File.Move(from, to, overwrite));

    public static void Delete(string path) => Retry(() => File.Delete(path));

    /// <summary>Deletes a file that does no harm if it has to stay, such as a checkpoint of finished work.</summary>
    public static void Discard(string path)
    {
        try
        {
            Delete(path);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // It only takes up room.
        }
    }

    /// <summary>Does something to a file or a folder, and again for as long as that may merely be held.</summary>
    public static void Retry(Action change)
    {
        foreach (int pause in Pauses)
        {
            try
            {
                change();
                return;
            }
            catch (Exception exception) when (MayBeHeld(exception))
            {
                Thread.Sleep(pause);
            }
        }

        change();
    }

    private static bool MayBeHeld(Exception exception) =>
        exception is UnauthorizedAccessException || (exception is IOException && HeldCodes.Contains(exception.HResult));
}
