using System.Text.Json;
using System.Text.Json.Nodes;

namespace Specialized.Cli.Output;

/// <summary>The shapes that all verbs' JSON shares. What is undefined is null, never NaN.</summary>
internal static class Json
{
    private static readonly JsonSerializerOptions Layout = new() { WriteIndented = true, NewLine = "\n" };

    public static void Write(TextWriter output, JsonObject document) => output.WriteLine(document.ToJsonString(Layout));

    public static JsonNode? Number(double? value) =>
        value is double number && double.IsFinite(number) ? JsonValue.Create(number) : null;

    public static JsonObject? Estimate(Estimate? estimate) =>
        estimate is null
            ? null
            : new JsonObject { ["value"] = Number(estimate.Value), ["error"] = Number(estimate.Error) };

    public static JsonNode? Name<T>(T? value)
        where T : struct, Enum => value is T known ? Text.Kebab(known) : null;

    public static JsonObject Prediction(Prediction prediction) =>
        new()
        {
            ["is_scaling"] = prediction.IsScaling,
            ["velocity_shift"] = Number(prediction.VelocityShift),
            ["front_diffusion"] = Number(prediction.FrontDiffusion),
            ["diversity_loss"] = Number(prediction.DiversityLoss),
        };

    public static JsonArray Array<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => [.. items.Select(convert)];

    public static JsonArray Strings(IEnumerable<string> texts) => Array(texts, text => JsonValue.Create(text));

    public static JsonObject Parameters(IEnumerable<KeyValuePair<string, double>> parameters) =>
        new(parameters.Select(pair => KeyValuePair.Create(pair.Key, Number(pair.Value))));

    public static JsonObject Growth(GrowthFunction growth) =>
        new() { ["model"] = growth.Model.Name, ["parameters"] = Parameters(growth.Parameters) };

    public static JsonObject Point(GrowthFunction growth, long capacity, double migration) =>
        Growth(growth).With(new() { ["capacity"] = capacity, ["migration"] = migration });

    /// <summary>Moves the entries of <paramref name="more"/> to the end of <paramref name="document"/>.</summary>
    public static JsonObject With(this JsonObject document, JsonObject more)
    {
        foreach ((string key, JsonNode? value) in more.ToArray())
        {
            more.Remove(key);
            document[key] = value;
        }

        return document;
    }
}
