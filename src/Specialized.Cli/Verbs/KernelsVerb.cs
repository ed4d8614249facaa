using System.CommandLine;
using Specialized.Cli.Input;
using Specialized.Reports;
using Specialized.Studies;

namespace Specialized.Cli.Verbs;

internal sealed class KernelsVerb : Verb
{
    public KernelsVerb(Terminal terminal)
        : base(
            terminal,
            "kernels",
            "List the kernels, and time them on this machine: for one model at each N, or for cooperative growth at "
                + "B=10, N=1e6."
        ) => AddToStudy(StudyOptions.Points());

    protected override Summary Run(ParseResult parsed)
    {
        Study study = Apply(parsed, new Study());
        SlowProcessor.WarnOf(Terminal);
        return Analyses.Kernels(study, Terminal);
    }
}
