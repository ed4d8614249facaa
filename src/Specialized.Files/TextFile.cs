using System.Text;

namespace Specialized.Files;

/// <summary>Reads a user's text file, however the editor saved it. Every line of the result ends in LF.</summary>
internal static class TextFile
{
    public const int MostBytes = 1 << 20;

    public static string Read(string path, int mostBytes = MostBytes)
    {
        ReadOnlySpan<byte> bytes = Load(path, mostBytes);
        Encoding encoding = Detect(bytes);
        string text = Tidy(encoding.GetString(bytes));
        if (text.Any(c => c < ' ' && c is not ('\t' or '\n' or '\f')))
        {
            throw Text.BadInput($"{path}: This is a binary file, not text in UTF-8 or UTF-16.");
        }

        // Decoding replaces whatever is invalid, so the bytes then do not come back.
        if (!bytes.SequenceEqual(encoding.GetBytes(encoding.GetString(bytes))))
        {
            int line = text.TakeWhile(c => c != '\uFFFD').Count(c => c == '\n') + 1;
            throw Text.BadInput(
                $"{path}:{line}: This line is not valid {(encoding is UTF8Encoding ? "UTF-8" : "UTF-16")}. "
                    + $"Save the file as UTF-8."
            );
        }

        return text;
    }

    /// <summary>Without a byte-order mark or the end mark of DOS tools, and with LF for CRLF and CR.</summary>
    public static string Tidy(string text) =>
        text.TrimStart('\uFEFF').TrimEnd('\u001A').Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');

    private static ReadOnlySpan<byte> Load(string path, int mostBytes)
    {
        if (Directory.Exists(path))
        {
            throw Text.BadInput($"{path}: This is a folder, not a file.");
        }

        try
        {
            // A pipe has no length to ask for.
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            using var bytes = new MemoryStream();
            byte[] block = new byte[1 << 16];
            for (int read; bytes.Length <= mostBytes && (read = stream.Read(block)) > 0; )
            {
                bytes.Write(block, 0, read);
            }

            string size = stream.CanSeek && stream.Length > 0 ? Text.Invariant($" It has {stream.Length} bytes.") : "";
            return bytes.Length <= mostBytes
                ? bytes.ToArray()
                : throw Text.BadInput(
                    $"{path}: The file is larger than {mostBytes >> 20} MB, or {mostBytes} bytes.{size}"
                );
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw Text.BadInput($"{path}: There is no such file.");
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw Text.BadInput($"{path}: The file cannot be read. {fault.Message}");
        }
    }

    private static Encoding Detect(ReadOnlySpan<byte> bytes)
    {
        // Without a mark, UTF-16 shows in the zero half of each ASCII character.
        Span<int> zeros = [0, 0];
        for (int i = 0; i < bytes.Length; i++)
        {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }

        return bytes switch
        {
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ when zeros[1] - zeros[0] > bytes.Length / 8 => Encoding.Unicode,
            _ when zeros[0] - zeros[1] > bytes.Length / 8 => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
    }
}
