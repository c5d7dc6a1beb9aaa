using System.CommandLine;
using NanoPanel.Cli.Converters.Output;

namespace NanoPanel.Cli.Converters;

/// <summary><c>nanopanel convert</c>, and what its two subcommands share.</summary>
internal static class ConvertCommand
{
    public static Command Create() => new("convert", "Turns a picture or a font into files for an .nfproj.") { ImageCommand.Create(), FontCommand.Create() };

    /// <summary>Completes a subcommand with the file that it reads and the options that say where the result goes.</summary>
    public static Command Complete(Command command, string type, Func<ParseResult, string, Asset> convert)
    {
        var file = new Argument<string>("FILE") { Description = "The file to convert. It is known by its content, not its name." };
        var folder = new Option<string>("--out") { HelpName = "DIR", Description = "The project's folder, or one inside it.", DefaultValueFactory = _ => "." };
        var name = new Option<string>("--name") { Description = "The property's name. By default, the file's." };
        var className = new Option<string>("--class") { Description = "The class that holds the property.", DefaultValueFactory = _ => "Assets" };
        var codeNamespace = new Option<string>("--namespace") { Description = "The class's namespace. By default, the project's." };
        var store = Choice<Store>("--store", "Where the bytes go. By default, in code up to 16 KB and otherwise in a resource.");
        var adds = new Option<bool>("--add-to-project") { Description = "Add the lines that the .nfproj needs to it, rather than print them." };
        command.Add(file);
        Array.ForEach<Option>([folder, name, className, codeNamespace, store, adds], command.Add);
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(file);
            Destination Check() => new(
                path, type, parsed.GetRequiredValue(folder), parsed.GetValue(name), parsed.GetRequiredValue(className), parsed.GetValue(codeNamespace), parsed.GetValue(adds));

            // A bad name is refused before the slow work. The project is read again afterwards, since another run may have changed it.
            Check();
            var asset = convert(parsed, path);
            var report = ProjectLock.Hold(() => Check().Write(asset, parsed.GetValue(store)));
            report.ForEach(line => parsed.InvocationConfiguration.Output.WriteLine(Printable.Line(line)));
            return ExitStatus.Fine;
        });
        return command;
    }

    /// <summary>An option that takes a whole number within limits.</summary>
    public static Option<int?> Number(string name, int least, int most, string description) => Parsed<int?>(
        name, "N", $"{description} {least} to {most}.", $"a whole number from {least} to {most}", text => int.TryParse(text, out int value) && value >= least && value <= most ? value : null);

    /// <summary>An option that takes the name of one of an enum's values, and is its first by default.</summary>
    public static Option<T> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        string names = string.Join('|', Enum.GetNames<T>()).ToLowerInvariant();
        return Parsed<T>(name, names, description, names, text => text.All(char.IsLetter) && Enum.TryParse(text, ignoreCase: true, out T value) ? value : null);
    }

    /// <summary>An option whose text is read by a function that gives null for what it cannot read.</summary>
    public static Option<T> Parsed<T>(string name, string helpName, string description, string expected, Func<string, object?> parse) => new(name)
    {
        HelpName = helpName,
        Description = description,
        CustomParser = result =>
        {
            if (parse(result.Tokens[0].Value) is T value)
            {
                return value;
            }

            result.AddError($"{name} takes {expected}, not '{result.Tokens[0].Value}'.");
            return default;
        },
    };
}
