using System.Globalization;
using CsCheck;
using Specialized.Settings;

namespace Specialized.Studies.Tests;

public class NumbersTests
{
    [Fact]
    public void Any_list_of_numbers_reads_back_exactly()
    {
        foreach (double[] values in Gen.Double.Where(double.IsFinite).ArrayUnique[1, 5].Cases(500))
        {
            Assert.Equal(
                values,
                Numbers.List(
                    string.Join(',', values.Select(value => value.ToString("R", CultureInfo.InvariantCulture))),
                    "x",
                    Numbers.Real
                )
            );
        }
    }

    [Fact]
    public void Any_seed_reads_back_exactly_with_or_without_separators()
    {
        foreach (ulong seed in Gen.ULong.Cases(500).Append(ulong.MaxValue))
        {
            Assert.Equal(seed, Numbers.Seed(seed.ToString(CultureInfo.InvariantCulture), "x"));
            Assert.Equal(seed, Numbers.Seed(seed.ToString("N0", CultureInfo.InvariantCulture).Replace(',', '_'), "x"));
        }
    }

    [Fact]
    public void Any_text_is_either_read_or_refused_as_bad_input()
    {
        foreach (
            string text in Gen.Char["0123456789eE+-._, −x"]
                .Array[0, 8]
                .Select(letters => new string(letters))
                .Cases(5000)
        )
        {
            Assert.True(
                Record.Exception(() => Numbers.List(text, "x", Numbers.Whole)) is null or BadInputException,
                text
            );
        }
    }
}
