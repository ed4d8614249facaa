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
        IEnumerable<Setting> settings = protocol is Protocol only
            ? Study.SettingsOf(only).Where(setting => setting.Key != "protocol")
            : Study.Settings;
        Arguments.Add(_source);
        AddToStudy([
            .. StudyOptions.Naming(),
            StudyOptions.Parameters(),
            .. settings.Select(StudyOptions.Of),
            StudyOptions.Seed(),
            StudyOptions.Out(),
        ]);
        _snapshot = Own(StudyOptions.Snapshot());
    }

    protected Study ReadStudy(ParseResult parsed)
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
