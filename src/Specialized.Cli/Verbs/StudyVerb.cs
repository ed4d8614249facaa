using System.CommandLine;
using Specialized.Cli.Input;
using Specialized.Reports;
using Specialized.Studies;

namespace Specialized.Cli.Verbs;

/// <summary>
/// A verb that simulates a study: that of its options, which override a study file, or that of a result folder.
/// </summary>
internal abstract class StudyVerb : Verb
{
    private readonly Argument<string?> _source = new("study")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "A study file, or a result folder to continue.",
    };
    private readonly Option<string> _snapshot;
    private readonly Protocol? _protocol;

    /// <param name="terminal">Shows the work.</param>
    /// <param name="name">The verb.</param>
    /// <param name="description">Its help.</param>
    /// <param name="protocol">The protocol that it always runs, if any. It then has only that one's options.</param>
    protected StudyVerb(Terminal terminal, string name, string description, Protocol? protocol)
        : base(terminal, name, description)
    {
        _protocol = protocol;

        // A verb knows the options of other protocols too, so that their protocol can say why it refuses them.
        IReadOnlyList<Setting> taken = protocol is Protocol only ? Study.SettingsOf(only) : Study.Settings;
        Option OptionOf(Setting setting)
        {
            Option option = StudyOptions.Of(setting);
            option.Hidden = !taken.Contains(setting);
            return option;
        }

        IEnumerable<Setting> settings = Study.Settings.Where(setting => protocol is null || setting.Key != "protocol");
        Arguments.Add(_source);
        AddToStudy([
            .. StudyOptions.Naming(),
            StudyOptions.Parameters(),
            .. StudyOptions.Table(),
            .. settings.Select(OptionOf),
            StudyOptions.Seed(),
            StudyOptions.Out(),
            StudyOptions.Title(),
        ]);
        _snapshot = Own(StudyOptions.Snapshot());
    }

    /// <summary>Whether the work is done on this machine, so that its processor matters.</summary>
    protected virtual bool RunsHere => true;

    /// <summary>A result folder is continued as it stands, whatever the verb.</summary>
    protected SweepResult WarnOfOtherProtocols(SweepResult result)
    {
        if (_protocol is Protocol own && result.Points.Any(point => point.Protocol != own))
        {
            Terminal.Warn(
                $"The folder's last study is not one of {Name}, and was continued as it stands. "
                    + "To add points to it, give their model and --out."
            );
        }

        return result;
    }

    protected Study ReadStudy(ParseResult parsed)
    {
        Study study = StudyOf(parsed);
        if (RunsHere)
        {
            SlowProcessor.WarnOf(Terminal);
        }

        return study;
    }

    private Study StudyOf(ParseResult parsed)
    {
        string? source = parsed.GetValue(_source);
        if (Directory.Exists(source))
        {
            return Apply(parsed, Study.Continue(source, parsed.GetValue(_snapshot)));
        }

        if (source is not null && !Path.Exists(source))
        {
            throw ParseErrors.Stray(source, this);
        }

        Study study = Apply(parsed, source is null ? new Study() : Study.Read(source));
        return _protocol is Protocol only ? study.With("protocol", only.ToString()) : study;
    }
}
