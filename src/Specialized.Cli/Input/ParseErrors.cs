using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Specialized.Studies;

namespace Specialized.Cli.Input;

/// <summary>Reduces the parser's complaints to the one that names the cause.</summary>
internal static class ParseErrors
{
    public static void Throw(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        if (
            parsed.CommandResult.Children.OfType<OptionResult>().FirstOrDefault(given => LacksValue(given, command)) is
            { } bare
        )
        {
            throw new BadInputException($"{bare.IdentifierToken?.Value ?? bare.Option.Name} needs a value.");
        }

        if (parsed.Errors.Count == 0)
        {
            return;
        }

        if (parsed.UnmatchedTokens is [string stray, ..])
        {
            // A misspelt option is taken for the verb's argument, and its value is what is left over.
            string? misspelt = parsed
                .Tokens.FirstOrDefault(token =>
                    token.Type == TokenType.Argument
                    && LooksLikeOption(token.Value)
                    && parsed
                        .CommandResult.Children.OfType<ArgumentResult>()
                        .Any(argument => argument.Tokens.Contains(token))
                )
                ?.Value;
            throw command.Subcommands.Count > 0 ? UnknownVerb(stray, command) : Stray(misspelt ?? stray, command);
        }

        ParseError error = parsed.Errors[0];
        throw error.SymbolResult is OptionResult { IdentifierTokenCount: > 1 } repeated
            ? new BadInputException($"Option '{repeated.Option.Name}' is given more than once.")
            : new BadInputException(error.Message);
    }

    /// <summary>The complaint about a word that is no option, no value and no file.</summary>
    public static BadInputException Stray(string word, Command command)
    {
        if (LooksLikeOption(word))
        {
            string? nearest = NearestOption(word.Split('=')[0], command);
            return new BadInputException($"Unknown option '{word}' for {command.Name}. Did you mean '{nearest}'?");
        }

        return new BadInputException($"Unexpected argument '{word}'{Advice(word, command)}");
    }

    public static string? NearestOption(string name, Command command)
    {
        string[] options =
        [
            .. command.Options.Where(option => !option.Hidden).SelectMany(option => option.Aliases.Append(option.Name)),
        ];

        // The paper calls the migration rate m, and to an ecologist a kernel is a dispersal kernel.
        string meant = name switch
        {
            "-m" or "--m" => "--migration",
            "--kernel" => "--dispersal-kernel",
            _ => name,
        };
        return Typed.Nearest(meant, options);
    }

    public static BadInputException UnknownVerb(string word, Command root)
    {
        string[] verbs = [.. root.Subcommands.Select(verb => verb.Name)];
        return new(
            $"Unknown command '{word}'. "
                + $"Did you mean '{Typed.Nearest(word, verbs)}'? The choices are {string.Join(", ", verbs)}."
        );
    }

    /// <summary>
    /// When a shell variable is empty, an option is left with no value, or takes the next option for one. Only the
    /// options that are passed on to sbatch look like that on purpose.
    /// </summary>
    private static bool LacksValue(OptionResult given, Command command)
    {
        bool IsOption(string word) =>
            word == "--help" || command.Options.Any(option => option.Name == word || option.Aliases.Contains(word));
        return given is { Implicit: false, Option: Option<string> or Option<string[]>, Option.Name: not "--sbatch" }
            && (given.Tokens.Count == 0 || given.Tokens.Any(token => IsOption(token.Value.Split('=')[0])));
    }

    private static bool LooksLikeOption(string word) => word is ['-', not ((>= '0' and <= '9') or '.'), ..];

    private static string Advice(string word, Command command)
    {
        bool takesModel = command.Options.Any(option => option.Name == "--model");
        if (
            takesModel
            && BuiltInModels.Catalogue.Models.Any(model => model.Name.Equals(word, StringComparison.OrdinalIgnoreCase))
        )
        {
            return $". To name a model, write --model {word}.";
        }

        if (takesModel && word.EndsWith(".cs", StringComparison.OrdinalIgnoreCase))
        {
            return $". For a model file, write --model-file {word}.";
        }

        if (
            takesModel
            && word.Contains('(', StringComparison.Ordinal)
            && word.Contains("rho", StringComparison.Ordinal)
        )
        {
            return ". A growth expression goes after --growth, in quotes.";
        }

        if (word.Contains('=', StringComparison.Ordinal))
        {
            return $". Give each parameter its own -p, as in -p {word}.";
        }

        if (word.Split(',').All(item => item.Length == 0 || double.TryParse(item, CultureInfo.InvariantCulture, out _)))
        {
            return ". Write a list with commas and no spaces.";
        }

        return command.Arguments.Count > 0 && !Path.Exists(word)
            ? ": there is no such file or folder."
            : $": {command.Name} takes no further one.";
    }
}
