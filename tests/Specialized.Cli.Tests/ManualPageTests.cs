using Xunit.Sdk;

namespace Specialized.Cli.Tests;

/// <summary>The checks of the manual can fail.</summary>
public class ManualPageTests
{
    private const string Command = "```sh\nspecialized run -p r0=0.25\n```\n\n";
    private const string Output = "B  v  D_f\n3  0.071962 ± 0.000021  (1.349 ± 0.057)e-03\nα  -0.5\n";

    [Theory]
    [InlineData("```shell\nspecialized models\n```\n")]
    [InlineData("```\nspecialized models\n```\n")]
    [InlineData("- A list\n  ```console\n  specialized models\n  ```\n")]
    [InlineData("~~~sh\nspecialized models\n~~~\n")]
    [InlineData("```sh\nspecialized models\n")]
    [InlineData("```bash\nspecialized models\n```\n\n```text\n1.5\n```\n")]
    public void A_block_that_nothing_would_check_fails(string page) =>
        Assert.Throws<TrueException>(() => ManualPage.Examples(page));

    [Theory]
    [InlineData("```text\n3 | 0.07196 | 1.35e-3 ± 0.06e-3\n```\n", 0)]
    [InlineData("```text\n3  0.071963\n```\n", 1)]
    [InlineData("```text\n(1.349 ± 0.057)e-04\n```\n", 2)]
    [InlineData("```text\n1.349e-03  0.071962\n```\n", 1)]
    [InlineData("At r0 = 0.25 the speed is 0.072, and α is −0.5.", 0)]
    [InlineData("The speed is 0.071.", 1)]
    [InlineData("α is 0.5.", 1)]
    public void Numbers_are_compared_to_the_digits_shown(string claim, int faults) =>
        Assert.Equal(faults, Faults(claim, error: ""));

    [Theory]
    [InlineData("", "note: All is well.\n", 0)]
    [InlineData("", "warning: v is too low.\n", 1)]
    [InlineData("", "example.py:3: SpecializedWarning: v is too low.\n", 1)]
    [InlineData("", "Warning: v is too low.\n", 1)]
    [InlineData("<!-- warns: too low -->", "warning: v is too low.\n", 0)]
    [InlineData("<!-- warns: too low -->", "Warning in run() :\n  v is too low.\n", 0)]
    [InlineData("```text\nwarning: v is too low.\n```\n", "warning: v is too low.\n", 0)]
    [InlineData("<!-- warns: too low -->", "", 1)]
    public void The_warnings_are_those_that_the_page_expects(string claim, string error, int faults) =>
        Assert.Equal(faults, Faults(claim, error));

    private static int Faults(string claim, string error) =>
        Assert.Single(ManualPage.Examples(Command + claim)).Faults(new(0, Output, error)).Count();
}
