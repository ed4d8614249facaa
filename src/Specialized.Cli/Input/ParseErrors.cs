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
            // A misspelt option is taken for the verb's argument, and its value is what is left over.
            string? misspelt = parsed.Tokens.FirstOrDefault(token => token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal))?.Value;
            throw command.Subcommands.Count > 0 ? Text.Unknown(stray, [.. command.Subcommands.Select(verb => verb.Name)], "command") : Stray(misspelt ?? stray, command);
        }

        ParseError error = parsed.Errors[0];
        throw error.SymbolResult is OptionResult { IdentifierTokenCount: > 1 } repeated
            ? Text.BadInput($"Option '{repeated.Option.Name}' is given more than once.")
            : new BadInputException(error.Message);
    }

    /// <summary>The complaint about a word that is no option, no value and no file.</summary>
    public static BadInputException Stray(string word, Command command) =>
        word is ['-', not (>= '0' and <= '9'), ..]
            ? Text.BadInput($"Unknown option '{word}' for {command.Name}. Did you mean '{Text.Nearest(word.Split('=')[0], command.Options.SelectMany(option => option.Aliases.Append(option.Name)))}'?")
            : Text.BadInput($"Unexpected argument '{word}'{(command.Arguments.Count > 0 ? ": there is no such file or folder" : "")}. Write a list with commas and no spaces, and give each parameter its own -p.");
}
