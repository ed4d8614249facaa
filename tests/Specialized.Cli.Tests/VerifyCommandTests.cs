using System.Text.Json.Nodes;
using Specialized.Cli.Commands;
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
        using StringWriter output = new();
        var command = new VerifyCommand(
            new Terminal(output, TextWriter.Null, false, default),
            new SamplerChecks(biased, Inversion.Double)
        );
        Assert.Equal(1, command.Parse("--only sampler --seed 1 --json").Invoke());
        Assert.Equal(
            [false, true, true],
            JsonNode.Parse(output.ToString())!["checks"]!.AsArray().Select(check => (bool)check!["passed"]!)
        );
    }

    [Fact]
    public void An_unknown_group_is_refused() =>
        Invocation.Of("verify --only kernel").IsRefused("Did you mean 'kernels'?");
}
