using System.Globalization;
using CsCheck;
using Specialized.Settings;

namespace Specialized.Studies.Tests;

public class LifeCycleTextTests
{
    [Theory]
    [InlineData("")]
    [InlineData("de-DE")]
    public void What_is_printed_reads_back_in_any_locale(string culture)
    {
        CultureInfo.CurrentCulture = new CultureInfo(culture);
        foreach (
            (double number, int[] weights) in Gen.Select(Gen.Double[0.1, 50], Gen.Int[1, 9].Array[2, 8]).Cases(200)
        )
        {
            DispersalKernel[] kernels =
            [
                DispersalKernel.Gaussian(number),
                DispersalKernel.Laplace(number),
                DispersalKernel.OfDistances([.. weights.Select(weight => (double)weight / weights.Sum())]),
            ];
            Assert.All(kernels, kernel => Assert.Equal(kernel, LifeCycleText.ReadKernel(kernel.ToString(), "it")));
            Offspring law = Offspring.NegativeBinomial(number);
            Assert.Equal(law, LifeCycleText.ReadOffspring(law.ToString(), "it"));
        }
    }

    [Fact]
    public void Any_other_text_is_read_or_refused()
    {
        Gen<string> pieces = Gen.OneOfConst(
            "gaussian",
            "laplace",
            "nearest",
            "poisson",
            "negative-binomial",
            ":",
            ",",
            "0.5",
            "1",
            "-",
            "e9",
            "nan",
            " ",
            "\n",
            "θ"
        );
        foreach (string text in pieces.Array[0, 5].Select(string.Concat).Cases(3000))
        {
            Exception[] faults =
            [
                Record.Exception(() => LifeCycleText.ReadKernel(text, "it")),
                Record.Exception(() => LifeCycleText.ReadOffspring(text, "it")),
            ];
            Assert.All(faults.OfType<Exception>(), fault => Assert.IsType<BadInputException>(fault));
        }
    }
}
