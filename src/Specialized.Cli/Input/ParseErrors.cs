using System.CommandLine;
using System.CommandLine.Parsing;

namespace Specialized.Cli.Input;

/// <summary>Reduces the parser's complaints to the one that names the cause.</summary>
internal static class ParseErrors
{
    public static void Throw(ParseResult parsed)
    {
        if (parsed.Errors.Count == 0)
        {
            return;
        }

        Command command = parsed.CommandResult.Command;
        if (parsed.UnmatchedTokens is [string stray, ..])
        {
            string[] options = [.. command.Options.SelectMany(option => option.Aliases.Append(option.Name))];
            throw command.Subcommands.Count > 0 ? Text.Unknown(stray, [.. command.Subcommands.Select(verb => verb.Name)], "command")
                : stray.StartsWith('-') ? Text.BadInput($"Unknown option '{stray}' for {command.Name}. Did you mean '{Text.Nearest(stray.Split('=')[0], options)}'?")
                : Text.BadInput($"Unexpected argument '{stray}'. Write a list with commas and no spaces, and give each parameter its own -p.");
        }

        ParseError error = parsed.Errors[0];
        throw error.SymbolResult is OptionResult { IdentifierTokenCount: > 1 } repeated
            ? Text.BadInput($"Option '{repeated.Option.Name}' is given more than once.")
            : new BadInputException(error.Message);
    }
}
