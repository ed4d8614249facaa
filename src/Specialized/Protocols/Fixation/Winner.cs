namespace Specialized.Protocols.Fixation;

/// <summary>
/// What is kept of one labelled front. Replicates of format 1 have only the label, and NaN for the rest.
/// </summary>
/// <param name="Label">The label that was left.</param>
/// <param name="Wait">The generations from the labelling until then.</param>
/// <param name="Velocity">The front's mean speed.</param>
internal sealed record Winner(int Label, double Wait, double Velocity) : IObservations
{
    public static Winner Read(BinaryReader reader) => new(reader.ReadInt32(), reader.ReadDouble(), reader.ReadDouble());

    public void Write(BinaryWriter writer)
    {
        writer.Write(Label);
        writer.Write(Wait);
        writer.Write(Velocity);
    }
}
