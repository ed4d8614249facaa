using System.Text.RegularExpressions;
using Specialized.Models;
using Specialized.Protocols;
using Specialized.Protocols.Planning;
using Specialized.Settings;
using Specialized.Settings.Readings;
using Specialized.Studies.Storage;

namespace Specialized.Studies.Definition;

/// <summary>Expands sweeps into their points. A complaint names the line of the study file that causes it.</summary>
/// <param name="warn">Told of input that is accepted, but may not be what was meant.</param>
internal sealed class SweepExpansion(Action<string> warn)
{
    private readonly Dictionary<string, GrowthModel> _models = [];
    private readonly List<string> _doubts = [];
    private readonly HashSet<string> _misread = [];

    /// <summary>Every combination of the parameters' values, the last one given changing fastest.</summary>
    public static IEnumerable<(string Name, double Value)[]> Combinations(
        IReadOnlyList<(string Name, double[] Values)> axes
    )
    {
        Planner.RequireCount(Count(axes));
        IEnumerable<(string, double)[]> combinations =
        [
            [],
        ];
        foreach ((string name, double[] values) in axes)
        {
            combinations = combinations.SelectMany(
                _ => values,
                (chosen, value) => ((string, double)[])[.. chosen, (name, value)]
            );
        }

        return combinations;
    }

    /// <summary>The points as settled fronts, each with its plain words.</summary>
    /// <exception cref="BadInputException">A model or a parameter is unknown, or a setting is out of range.</exception>
    public IReadOnlyList<(SweepPoint Point, Reading? Reading)> Read(IReadOnlyList<Sweep> sweeps)
    {
        List<(SweepPoint, Reading?)> points = [];
        Expand(sweeps, (sweep, point, _) =>
        {
            point.Validate();
            points.Add((point, Read(sweep, point)));
        });
        Accept();
        return points;
    }

    /// <summary>Goes through the points. The warnings wait for <see cref="Accept"/>.</summary>
    /// <param name="sweeps">The sweeps.</param>
    /// <param name="visit">
    /// Gets each point with its sweep, and whether the model's parameter N was taken from the capacity.
    /// </param>
    public void Expand(IReadOnlyList<Sweep> sweeps, Action<Sweep, SweepPoint, bool> visit)
    {
        Planner.RequireCount(sweeps.Sum(sweep => sweep.Count));
        foreach (Sweep whole in sweeps)
        {
            GrowthModel model = Located(whole, () => Model(whole));
            foreach (Sweep sweep in Rows(whole, model).SelectMany(row => row.ByOptions()))
            {
                _ = Located(sweep, () => Expand(sweep, model, visit));
            }
        }
    }

    /// <summary>The sweep itself, or one for each row of its table.</summary>
    public IEnumerable<Sweep> Rows(Sweep sweep, GrowthModel model) =>
        sweep.Table?.Rows(sweep, model, name => Parameter(model, name)) ?? [sweep];

    /// <summary>A point in plain words. Where they are in doubt, a warning says so, once for all points.</summary>
    /// <param name="sweep">The point's sweep.</param>
    /// <param name="point">The point.</param>
    /// <param name="protocol">What simulates it. By default, it is a settled front.</param>
    public Reading Read(Sweep sweep, SweepPoint point, ProtocolDefinition? protocol = null)
    {
        bool choseMigration = sweep.ValuesOf<double>("migration") is not null;
        Reading reading = (protocol ?? ProtocolRegistry.Default).ReadBack(point, sweep.Options, choseMigration);
        _doubts.AddRange(reading.Misreadings.Where(doubt => _misread.Add(doubt.Kind)).Select(doubt => doubt.Warning));
        return reading;
    }

    /// <summary>
    /// Gives the warnings so far. They wait until the input has passed, so that a refusal stays one message.
    /// </summary>
    public void Accept()
    {
        _doubts.Distinct().ToList().ForEach(warn);
        _doubts.Clear();
    }

    /// <summary>The model's own name for a parameter. Where that is in another case, a warning says so.</summary>
    public string Parameter(GrowthModel model, string given)
    {
        string known;
        try
        {
            known = model.ResolveParameter(Text.Typed(given));
        }
        catch (BadInputException exception)
        {
            throw (MistakenOption(model, given) ?? exception).About($"parameters.{given}");
        }

        if (model.IsFecundity && given == CapacityParameter.CountName && known != given)
        {
            throw Text.BadInput($"In a fecundity n is the number of adults in a patch, so it takes no value.")
                .About($"parameters.{given}");
        }

        if (known != Text.Typed(given))
        {
            _doubts.Add($"The model '{model.Title}' has no parameter '{given}', so its parameter '{known}' is set.");
        }

        return known;
    }

    private static T Located<T>(Sweep sweep, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (BadInputException exception) when (sweep.Origin is not null)
        {
            throw sweep.Located(exception);
        }
    }

    /// <returns>The sweep.</returns>
    private Sweep Expand(Sweep sweep, GrowthModel model, Action<Sweep, SweepPoint, bool> visit)
    {
        (string Name, double[] Values)[] axes =
        [
            .. sweep.Parameters.Select(axis => (Parameter(model, axis.Name), axis.Values)),
        ];
        bool takesCapacity = CapacityParameter.IsOpen(model, axes.Select(axis => axis.Name));
        foreach (SweepPoint point in Points(sweep, model, axes, takesCapacity))
        {
            visit(sweep, point, takesCapacity);
        }

        return sweep;
    }

    private static double Count(IEnumerable<(string Name, double[] Values)> axes) =>
        axes.Aggregate(1.0, (count, axis) => count * axis.Values.Length);

    private static BadInputException? MistakenOption(GrowthModel model, string name)
    {
        string key = name.ToLowerInvariant().Replace('-', '_');
        string? advice = key switch
        {
            "m" or "migration" => "The migration rate is set with --migration, or with the key migration in a study.",
            "n" or "k" or "capacity" => "The carrying capacity is set with -N, or with the key capacity in a study.",
            "d" or "diffusion" =>
                "For a diffusion constant D, in patches squared per generation, give twice its value as --migration.",
            "rho" or "ρ" => "In a formula rho is the density n/N, so a parameter needs another name.",
            "pi" or "π" => "In a formula pi is 3.14159…, so a parameter needs another name.",
            "title" or "sweep" => null,
            _ when StudyKeys.All.Contains(key) => $"It is the option --{key.Replace('_', '-')}.",
            _ => null,
        };
        return advice is null
            ? null
            : Text.BadInput($"'{name}' is not a parameter of the model '{model.Title}'. {advice}");
    }

    /// <summary>
    /// N changes fastest, so that the points of one wave come one after another and share its theory.
    /// </summary>
    private static IEnumerable<SweepPoint> Points(
        Sweep sweep,
        GrowthModel model,
        (string Name, double[] Values)[] axes,
        bool takesCapacity
    )
    {
        Setting[] given =
        [
            .. PointSettings.BesideCapacity.Append(PointSettings.Capacity).Where(sweep.Values.ContainsKey),
        ];
        foreach ((string Name, double Value)[] values in Combinations(axes))
        {
            GrowthFunction At(long capacity) =>
                model.With(takesCapacity ? [.. values, (CapacityParameter.Name, capacity)] : values);

            IEnumerable<SweepPoint> points = [PointSettings.Usual(At(SweepPoint.DefaultCapacity))];
            foreach (Setting setting in given)
            {
                points = points.SelectMany(
                    _ => sweep.Values[setting],
                    (point, value) => PointSettings.With(point, setting, value)
                );
            }

            foreach (SweepPoint point in points)
            {
                yield return takesCapacity ? point with { Growth = At(point.Capacity) } : point;
            }
        }
    }

    private GrowthModel Model(Sweep sweep)
    {
        GrowthModel model = ModelChoice.Find(sweep);

        // Points, random streams and result folders know a model by its name alone.
        GrowthModel earlier = _models.GetValueOrDefault(model.Name, model);
        if (earlier != model && !StoredModel.Of(earlier).IsSame(StoredModel.Of(model)))
        {
            throw Text.BadInput(
                $"The study has two different models named '{model.Name}': "
                    + $"{earlier.Symbol} = {earlier.Formula} and {model.Symbol} = {model.Formula}. Rename one."
            );
        }

        // That is more often a Hill exponent whose value was forgotten.
        if (model.UsesCount && Regex.IsMatch(sweep.Growth ?? "", @"(\^|\*\*)\s*n\b"))
        {
            _doubts.Add(
                "The exponent n is the number of individuals in a patch. If it is meant as a parameter, "
                    + "give it a value."
            );
        }

        _models[model.Name] = model;
        return model;
    }
}
