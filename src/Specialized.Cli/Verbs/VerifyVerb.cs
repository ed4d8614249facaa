using System.CommandLine;
using Specialized.Cli.Input;
using Specialized.Reports;
using Specialized.Studies;

namespace Specialized.Cli.Verbs;

internal sealed class VerifyVerb : Verb
{
    private readonly Option<string> _only;
    private readonly Option<string> _points;

    public VerifyVerb(Terminal terminal)
        : base(
            terminal,
            "verify",
            "Check the sampler, the kernels and the error bars statistically: on this machine, or for your model."
        )
    {
        AddToStudy(StudyOptions.Points());
        _only = Own(
            StudyOptions.Text(
                "--only",
                "GROUP[,GROUP…]",
                "Any of sampler, kernels, theory, errors and domain. [default: all but domain]"
            )
        );
        _points = Own(StudyOptions.Text("--points", "P", "The points that the domain search compares. [default: 200]"));
        AddToStudy(StudyOptions.Seed(byDefault: "drawn and printed"), StudyOptions.Threads());
    }

    protected override Summary Run(ParseResult parsed)
    {
        SlowProcessor.WarnOf(Terminal);
        int? points = parsed.GetValue(_points) is string text ? Typed.Count(text, _points.Name) : null;
        return Analyses.Verify(Apply(parsed, new Study()), parsed.GetValue(_only), points, Terminal);
    }
}
