using System.Reflection;
using Specialized.Settings;

namespace Specialized;

/// <summary>
/// Something that a user can set for a point or for its measurement. It is both an option of the command and a key of a
/// study file.
/// </summary>
public sealed class Setting
{
    private readonly PropertyInfo _property;
    private readonly SettingAttribute _declaration;
    private readonly Type _type;

    private Setting(PropertyInfo property, SettingAttribute declaration)
    {
        _property = property;
        _declaration = declaration;
        _type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
    }

    /// <summary>
    /// Its key in a study file, such as "lag_factor". The option has hyphens in place of underscores.
    /// </summary>
    public string Key => _declaration.Key;

    /// <summary>What stands for its value in the help.</summary>
    public string ValueName => _type.IsEnum ? string.Join('|', Text.Names(_type)) : _declaration.ValueName;

    /// <summary>What it does, and its default.</summary>
    public string Description => _declaration.Description;

    /// <summary>Whether it is true or false. The option is then given without a value.</summary>
    public bool IsFlag => _type == typeof(bool);

    /// <inheritdoc cref="SettingAttribute.Noun"/>
    internal string Noun => _declaration.Noun ?? Key.Replace('_', ' ');

    /// <inheritdoc cref="SettingAttribute.TakesList"/>
    internal bool TakesList => _declaration.TakesList;

    /// <inheritdoc cref="SettingAttribute.IsAlwaysShown"/>
    internal bool IsAlwaysShown => _declaration.IsAlwaysShown;

    /// <inheritdoc cref="SettingAttribute.Column"/>
    internal string Column => _declaration.Column ?? Key;

    internal bool IsName => _type == typeof(string) || _type.IsEnum || IsComposite;

    /// <summary>Whether its values are of a type that reads and prints itself.</summary>
    internal bool IsComposite => _type == typeof(Offspring) || _type == typeof(DispersalKernel);

    /// <summary>Whether a list of numbers is one value of it, and not several.</summary>
    internal bool IsMadeOfNumbers => _type == typeof(DispersalKernel);

    internal bool IsWhole => _type == typeof(int) || _type == typeof(long);

    /// <summary>The settings that a record declares, in their order.</summary>
    internal static Setting[] DeclaredBy<TRecord>()
    {
        const BindingFlags Instance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        return
        [
            .. from property in typeof(TRecord).GetProperties(Instance)
            let declaration = property.GetCustomAttribute<SettingAttribute>()
            where declaration is not null
            orderby property.MetadataToken
            select new Setting(property, declaration),
        ];
    }

    internal object? In(object record) => _property.GetValue(record);

    /// <summary>Its value in a record as files hold it: a number, a name, a truth value or null.</summary>
    internal object? PlainIn(object record) =>
        In(record) switch
        {
            Enum choice => Text.Kebab(choice),
            { } value when IsComposite => value.ToString(),
            var value => value,
        };

    /// <summary>The same for a table's cell, in which a long list has a short name.</summary>
    internal object? ShortIn(object record) =>
        In(record) is DispersalKernel kernel ? kernel.ShortName : PlainIn(record);

    /// <summary>Reads the text of a command line, in which commas separate values if it takes several.</summary>
    internal object[] ParseAll(string text, string what) =>
        this switch
        {
            _ when _type == typeof(DispersalKernel) => LifeCycleText.ReadKernels(text, what),
            { TakesList: true } => Numbers.List(text, what, Parse),
            _ => [Parse(text, what)],
        };

    /// <summary>Changes a copy of a record, which nobody else has seen yet.</summary>
    internal void Set(object copy, object? value) => _property.SetValue(copy, value);

    /// <param name="text">One value, as people type it.</param>
    /// <param name="what">What a complaint calls the setting.</param>
    internal object Parse(string text, string what)
    {
        if (_type.IsEnum)
        {
            return Text.Choice(_type, text, what);
        }

        return Type.GetTypeCode(_type) switch
        {
            _ when _type == typeof(Offspring) => LifeCycleText.ReadOffspring(text, what),
            _ when _type == typeof(DispersalKernel) => LifeCycleText.ReadKernel(text, what),
            TypeCode.Boolean => Text.Resolve(text, ["true", "false"], $"{what} value") == "true",
            TypeCode.Int32 when text == _declaration.WordForMost => (int)_declaration.Most,
            TypeCode.Double => Numbers.Real(text, what),
            TypeCode.Int32 => Numbers.Count(text, what),
            TypeCode.Int64 => Numbers.Whole(text, what),
            TypeCode.String => (object)text,
            _ => throw new NotSupportedException($"A setting cannot be of the type {_type}."),
        };
    }

    /// <exception cref="BadInputException">Its value in the record is outside the declared range.</exception>
    internal void RequireRange(object record)
    {
        if (In(record) is { } value && !double.IsNaN(_declaration.Least))
        {
            double number = Convert.ToDouble(value, System.Globalization.CultureInfo.InvariantCulture);
            Numbers.RequireRange(number, _declaration.Least, _declaration.Most, Noun, Key);
        }
    }
}
