using System.Text;
using Specialized.Files;
using Specialized.Studies.Definition;

namespace Specialized.Studies.Tests;

public sealed class StudyFileEncodingTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    private string FilePath => folder / "s.toml";

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16LE")]
    [InlineData("utf-16BE")]
    public void Marks_and_line_endings_do_not_matter(string encoding)
    {
        const string Content = "title = 'Λ 🌊'\nseed = 1\n";
        foreach (string mark in new[] { "", "\uFEFF" })
        {
            foreach (string ending in new[] { "\n", "\r\n", "\r" })
            {
                File.WriteAllBytes(
                    FilePath,
                    Encoding.GetEncoding(encoding).GetBytes(mark + Content.ReplaceLineEndings(ending))
                );
                Assert.Equal(Content, TextFile.Read(FilePath));
                Assert.Equal("Λ 🌊", StudyFile.Read(FilePath).Title);
            }
        }
    }

    [Fact]
    public void A_file_that_cannot_be_used_says_why()
    {
        Assert.EndsWith("There is no such file.", Fault(FilePath), StringComparison.Ordinal);
        Assert.EndsWith("a folder, not a file.", Fault(folder.Path), StringComparison.Ordinal);
        Assert.Contains("binary", Fault([0x50, 0x4B, 3, 4, 0, 0, 0xC8]), StringComparison.Ordinal);
        Assert.Contains(
            "s.toml:2: This line is not valid UTF-8",
            Fault(Encoding.Latin1.GetBytes("seed = 1\ntitle = 'été'")),
            StringComparison.Ordinal
        );
        Assert.Contains("not valid UTF-16", Fault([0xFF, 0xFE, 0x41, 0, 0x41]), StringComparison.Ordinal);
        Assert.Contains("1 MB", Fault(new byte[TextFile.MostBytes + 1]), StringComparison.Ordinal);
    }

    private static string Fault(string path) => Assert.Throws<BadInputException>(() => TextFile.Read(path)).Message;

    private string Fault(byte[] bytes)
    {
        File.WriteAllBytes(FilePath, bytes);
        return Fault(FilePath);
    }
}
