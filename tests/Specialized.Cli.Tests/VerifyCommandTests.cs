using System.Text.Json.Nodes;
using Specialized.Reports;
using Specialized.Reports.Summaries;
using Specialized.Verification;

namespace Specialized.Cli.Tests;

public class VerifyCommandTests
{
    [Fact]
    public void The_real_sampler_passes() =>
        Assert.True((bool)Invocation.Of("verify --only sampler --seed 1 --json").Json["passed"]!);

    /// <summary>One bias acts like a selection of 1e-5. The other is the usual shortcut, a Poisson tip.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_sampler_with_a_planted_bias_fails(bool poissonTip)
    {
        Quantiles biased = poissonTip
            ? (n, p, uniforms) =>
                n >= 1000 && n * p < 16
                    ? Inversion.Single(8e6, n * p / 8e6, uniforms)
                    : Inversion.Single(n, p, uniforms)
            : (n, p, uniforms) => Inversion.Single(n, p + 1e-5 * p * (1 - p), uniforms);
        var verifier = new Verifier(
            BuiltInModels.Catalogue,
            Studies.Definition.ModelChoice.Compile,
            seed: 1,
            threads: 1,
            new Observer()
        )
        {
            Sampler = new SamplerChecks(biased, Inversion.Double),
        };
        verifier.Run([CheckGroup.Sampler], []);
        Summary summary = VerifySummary.Of(verifier);
        Assert.False(summary.Passed);
        Assert.Equal(
            [false, true, true, true, true, true, true],
            JsonNode.Parse(summary.ToJson())!["checks"]!.AsArray().Select(check => (bool)check!["passed"]!)
        );
    }

    [Fact]
    public void An_unknown_group_is_refused() =>
        Invocation.Of("verify --only kernel").IsRefused("Did you mean 'kernels'?");
}
