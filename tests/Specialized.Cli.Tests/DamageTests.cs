using CsCheck;
using Specialized.Files;
using Specialized.Protocols.Spread;
using Specialized.Studies.Storage;

namespace Specialized.Cli.Tests;

/// <summary>What a folder says when parts of it are lost, and the forms in which bulky results are kept.</summary>
public sealed class DamageTests : IDisposable
{
    private const string Release = "spread --model ricker -N 50 --generations 8 --replicates 20 --seed 1";

    private readonly TemporaryFolder _folder = new();

    private string Folder => _folder / "a";

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Points_that_a_lost_manifest_no_longer_lists_are_named_and_come_back()
    {
        Invocation.Of($"{Release} -p R=2 --out", Folder);
        Invocation.Of($"{Release} -p R=3 --out", Folder);
        string[] rows = [.. File.ReadLines($"{Folder}/estimates.csv").Order()];
        File.Delete($"{Folder}/manifest.json");

        Assert.Contains("no longer lists", Invocation.Of($"{Release} -p R=3 --out", Folder).Error);
        Assert.Contains("no longer lists", Invocation.Of("show", Folder).Error);
        Assert.Equal(
            rows,
            File.ReadLines($"{Folder}/estimates.csv").Union(File.ReadLines($"{Folder}/estimates.unlisted.csv")).Order()
        );

        string[] units = Stored.Files(Folder, "*.unit");
        Assert.DoesNotContain("warning", Invocation.Of($"{Release} -p R=2 --out", Folder).Error);
        Assert.Equal(rows, File.ReadLines($"{Folder}/estimates.csv").Order());
        Assert.Equal(units, Stored.Files(Folder, "*.unit"));
    }

    [Fact]
    public void Damaged_theory_is_named_with_its_cure()
    {
        Invocation.Of($"{Release} --out", Folder);
        string file = Assert.Single(Directory.GetFiles($"{Folder}/point-theory"));
        File.WriteAllText(file, "damaged");
        string complaint = Invocation.Of("show", Folder).Error;
        Assert.Contains($"{file} is damaged", complaint);
        Assert.DoesNotContain("earlier version", complaint);

        Invocation.Of($"{Release} --out", Folder);
        Assert.Equal("", Invocation.Of("show", Folder).Error);
    }

    [Theory]
    [InlineData("estimates.csv")]
    [InlineData("trees")]
    public void A_table_that_is_cut_short_is_named_with_its_cure(string name)
    {
        Invocation.Of("genealogy --model logistic -p r0=0.1 -N 50 --replicates 4 --sample 4 --seed 1 --out", Folder);
        Directory.Delete($"{Folder}/work", recursive: true);
        string file = Directory.Exists($"{Folder}/{name}")
            ? Directory.GetFiles($"{Folder}/{name}", "*.csv")[0]
            : $"{Folder}/{name}";
        string[] lines = File.ReadAllLines(file);
        File.WriteAllLines(file, [.. lines[..^2], lines[^2][..20]]);
        Assert.Matches(
            $"{Path.GetFileName(file)} is cut short .* Repeat the command",
            Invocation.Of("show", Folder).Error
        );
    }

    /// <summary>A replicate's censuses are longer than a group of rows here, and its counts need 40 bits.</summary>
    [Fact]
    public void Long_censuses_of_large_counts_are_read_back_whole()
    {
        Invocation.Of(
            "spread --model ricker -p R=5 -N 1e12 --generations 400 --replicates 2 --censuses all --both-ways "
                + "--seed 1 --out",
            Folder
        );
        string[] Exported()
        {
            Assert.Equal(0, Invocation.Of("export", Folder, "censuses", "--csv", _folder / "c.csv").Status);
            return File.ReadAllLines(_folder / "c.csv");
        }

        string[] rows = Exported();
        Directory.Delete($"{Folder}/work", recursive: true);
        Assert.True(rows.Length > 4 << 16);
        Assert.Equal(rows, Exported());
    }

    [Fact]
    public void Censuses_survive_their_packing()
    {
        Gen<PatchCensus> row = Gen.Select(
            Gen.Int[0, 100_000],
            Gen.Int[-1_000_000, 1_000_000],
            Gen.Long[0, 1L << 43],
            Gen.Long[0, 300],
            (generation, patch, first, second) => new PatchCensus(generation, patch, first, second)
        );
        foreach (PatchCensus[] rows in row.Array[0, 30].Cases(100))
        {
            // As a checkpoint is, it is written, read and added to.
            using var bytes = new MemoryStream();
            CensusLog half = [.. rows[..(rows.Length / 2)]];
            half.Write(new BinaryWriter(bytes));
            CensusLog log = CensusLog.Read(new BinaryReader(new MemoryStream(bytes.ToArray())));
            Array.ForEach(rows[(rows.Length / 2)..], log.Add);
            Assert.Equal(rows, log);
        }
    }

    [Fact]
    public void The_index_finds_each_replicate_in_the_first_unit_that_has_it()
    {
        foreach (int[][] units in Gen.Int[0, 40].Array[0, 25].Array[1, 5].Cases(200))
        {
            var index = new UnitIndex();
            foreach ((int name, int[] replicates) in units.Index())
            {
                index.Add($"{name}", replicates);
            }

            Assert.Equal(units.SelectMany(unit => unit).Distinct().Count(), index.Count);
            Assert.All(Enumerable.Range(0, 42), replicate =>
                Assert.Equal(
                    $"{Array.FindIndex(units, unit => unit.Contains(replicate))}",
                    index.PathOf(replicate) ?? "-1"
                )
            );
        }
    }

    [Fact]
    public void A_shelf_gives_back_what_no_longer_fits_in_memory()
    {
        var shelf = new TemporaryShelf();
        byte[][] items = [.. Enumerable.Range(0, 8).Select(i => Enumerable.Repeat((byte)i, 700_000 + i).ToArray())];
        Func<byte[]>[] fetches = [.. items.Select(shelf.Put)];
        Assert.NotSame(items[^1], fetches[^1]());
        Assert.All(items.Zip(fetches), pair => Assert.True(pair.First.AsSpan().SequenceEqual(pair.Second())));
    }
}
