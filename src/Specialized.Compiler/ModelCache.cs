using System.Text;
using Specialized.Files;

namespace Specialized.Compiler;

/// <summary>
/// Compiled models on disk, by content. It only saves time: whatever goes wrong with it, the model is compiled.
/// </summary>
/// <param name="folder">Null if the user has no place for it.</param>
internal sealed class ModelCache(string? folder)
{
    public static ModelCache OfUser() => new(Folder(Environment.GetEnvironmentVariable));

    public static string? Folder(Func<string, string?> variable)
    {
        if (variable("SPECIALIZED_CACHE") is { Length: > 0 } chosen)
        {
            return chosen;
        }

        string?[] places =
        [
            variable("XDG_CACHE_HOME"),
            variable("LOCALAPPDATA"),
            variable("HOME") is { Length: > 0 } home ? Path.Join(home, ".cache") : null,
        ];
        return places.FirstOrDefault(place => place is not null && Path.IsPathFullyQualified(place)) is { } found
            ? Path.Join(found, "specialized")
            : null;
    }

    public byte[] GetOrAdd(string source, Func<byte[]> compile)
    {
        if (folder is null)
        {
            return compile();
        }

        string path = Path.Combine(folder, $"{Key(source)}.model");
        byte[]? image = null;
        Attempt(() => image = DurableFiles.ReadSealed(path));
        if (image is null)
        {
            image = compile();
            Attempt(() =>
            {
                // The entries are code, so others may not write here.
                _ = OperatingSystem.IsWindows()
                    ? Directory.CreateDirectory(folder)
                    : Directory.CreateDirectory(
                        folder,
                        UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute
                    );
                new DurableFiles(folder).WriteSealed(path, image);
            });
        }

        return image;
    }

    private static string Key(string source)
    {
        // By its file, since touching the generator's types would load Roslyn.
        string generator = DurableFiles.Hash(
            File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Specialized.Generators.dll"))
        );
        Guid library = typeof(GrowthModel).Module.ModuleVersionId;
        Guid compiler = typeof(ModelCache).Module.ModuleVersionId;
        return DurableFiles.Hash(
            Encoding.UTF8.GetBytes(
                Text.Invariant($"{generator} {library} {compiler} {Environment.Version.Major}\n{source}")
            )
        );
    }

    private static void Attempt(Action action)
    {
        try
        {
            action();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // A read-only or full home costs a compilation, and nothing else.
        }
    }
}
