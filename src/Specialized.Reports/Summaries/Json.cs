using System.Text.Json;
using System.Text.Json.Serialization;
using Specialized.Settings;

namespace Specialized.Reports.Summaries;

/// <summary>
/// Writes records as the command's JSON: keys in snake case, choices with hyphens, and null for what is not finite.
/// </summary>
internal static class Json
{
    private static readonly JsonSerializerOptions Options = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters =
        {
            new FiniteNumbers(),
            new JoinedObjects(),
            new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower),
        },
    };

    public static string Write(object document) => JsonSerializer.Serialize(document, Options);

    /// <summary>The same piece by piece, since a long sweep's document would not fit in memory.</summary>
    public static void Write(TextWriter text, object document)
    {
        using var stream = new DecodingStream(text);
        JsonSerializer.Serialize(stream, document, Options);
    }

    /// <summary>Writes one value as a document would have it.</summary>
    public static void Write(Utf8JsonWriter writer, object? value) => JsonSerializer.Serialize(writer, value, Options);

    /// <summary>One object, with the keys of several records or dictionaries in their order.</summary>
    public static object Join(params object[] parts) => new Joined(parts);

    /// <summary>An object whose keys are not known beforehand.</summary>
    public static Dictionary<string, object?> Keys(IEnumerable<Cell> cells) =>
        cells.ToDictionary(cell => cell.Name, cell => cell.Value);

    /// <summary>A point's model and settings, but for those that mean nothing to this document.</summary>
    public static object Point(SweepPoint point, params string[] except)
    {
        IEnumerable<Setting> settings = PointSettings.All.Where(setting => !except.Contains(setting.Key));
        return Join(
            new ModelJson(point.Growth.Model.Name, point.Growth.Model.Title, point.Growth.Parameters),
            Keys(settings.Select(setting => new Cell(setting.Column, setting.PlainIn(point))))
        );
    }

    private sealed record ModelJson(string Model, string ModelTitle, IReadOnlyDictionary<string, double> Parameters);

    private sealed record Joined(object[] Parts);

    /// <summary>Hands on what is written to it as text. That is ASCII, since the serializer escapes all else.</summary>
    private sealed class DecodingStream(TextWriter text) : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            const int Piece = 1 << 14;
            for (int start = 0; start < buffer.Length; start += Piece)
            {
                text.Write(System.Text.Encoding.ASCII.GetString(buffer[start..Math.Min(start + Piece, buffer.Length)]));
            }
        }
    }

    private abstract class Writer<T> : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException("These documents are only written.");
    }

    private sealed class FiniteNumbers : Writer<double>
    {
        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
        {
            if (double.IsFinite(value))
            {
                writer.WriteNumberValue(value);
            }
            else
            {
                writer.WriteNullValue();
            }
        }
    }

    private sealed class JoinedObjects : Writer<Joined>
    {
        public override void Write(Utf8JsonWriter writer, Joined value, JsonSerializerOptions options)
        {
            writer.WriteStartObject();
            foreach (
                JsonProperty property in value.Parts.SelectMany(part =>
                    JsonSerializer.SerializeToElement(part, options).EnumerateObject()
                )
            )
            {
                property.WriteTo(writer);
            }

            writer.WriteEndObject();
        }
    }
}
