using System.Text;
using System.Text.Json.Nodes;

namespace Specialized.Cli.Pipe;

/// <summary>
/// Sends lines of JSON, in ASCII. What is written to it as text goes out as a message of the kind "log".
/// </summary>
internal sealed class PipeWriter(TextWriter output) : TextWriter
{
    private readonly Lock _gate = new();

    public override Encoding Encoding => output.Encoding;

    public void Send(string kind, JsonNode? content)
    {
        lock (_gate)
        {
            output.WriteLine(new JsonObject { [kind] = content }.ToJsonString());
            output.Flush();
        }
    }

    public override void Write(char value) => Send("log", value.ToString());

    public override void Write(string? value) => Send("log", value ?? "");

    public override void WriteLine(string? value) => Send("log", value + "\n");
}
