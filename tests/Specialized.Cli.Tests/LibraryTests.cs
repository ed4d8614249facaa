using Specialized.Compiler;
using Specialized.Reports;
using Specialized.Studies;

namespace Specialized.Cli.Tests;

/// <summary>What the command does, through the public API alone.</summary>
public sealed class LibraryTests : IDisposable
{
    private const string Growth = "r0*(1-rho)*(1+B*rho)";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_parameter_that_is_given_again_replaces_its_values()
    {
        Study study = new Study().With("model", "cooperative").WithParameter("B", 10).WithParameter("B", 0);
        Assert.Contains("pulled", Analyses.Theory(study, new() { SkipLattice = true }).ToString());
    }

    [Fact]
    public void A_task_for_one_sweep_refuses_several()
    {
        File.WriteAllText(_folder / "s.toml", "[[sweep]]\nmodel = 'cooperative'\n[[sweep]]\nmodel = 'allee'");
        Assert.Contains(
            "has 2 sweeps",
            Assert.Throws<BadInputException>(() => Analyses.Phase(Study.Read(_folder / "s.toml"))).Message
        );
    }

    [Fact]
    public void A_program_compiles_runs_loads_and_draws_what_the_command_does()
    {
        Study study = new Study()
            .WithModel(ModelCompiler.FromExpression(Growth))
            .WithParameter("r0", 0.05)
            .WithParameter("B", 8, 10)
            .With("target_error", "0.2")
            .With("seed", "1")
            .With("out", _folder / "program");
        SweepResult result = study.Run();
        Report.Write(study.Folder);
        Invocation command = Invocation.Of(
            $"run --growth {Growth} -p r0=0.05 -p B=8,10 --target-error 0.2 --seed 1 --out",
            _folder / "command"
        );
        Invocation.Of("report", _folder / "command");

        Assert.Equal(command.Output.TrimEnd(), Summary.Of(result).ToString().TrimEnd());
        Assert.Equal(Stored.Results(_folder / "command"), Stored.Results(_folder / "program"));
        Assert.Equal(
            result.Points.Select(point => point.DiversityLoss),
            study.Folder.Load().Points.Select(point => point.DiversityLoss)
        );
        Assert.Equal(0, Invocation.Of("run", _folder / "program").Status);
    }
}
