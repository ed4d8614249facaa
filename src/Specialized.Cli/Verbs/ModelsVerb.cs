using System.CommandLine;
using Specialized.Cli.Input;
using Specialized.Reports;
using Specialized.Studies;

namespace Specialized.Cli.Verbs;

internal sealed class ModelsVerb : Verb
{
    public ModelsVerb(Terminal terminal)
        : base(terminal, "models", "List the growth models, with their parameters and formulas.") =>
        AddToStudy(StudyOptions.Naming());

    protected override Summary Run(ParseResult parsed) => Analyses.Models(Apply(parsed, new Study()));
}
