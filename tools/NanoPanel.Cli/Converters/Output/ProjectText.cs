using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using System.Xml.Linq;

namespace NanoPanel.Cli.Converters.Output;

/// <summary>
/// Adds items to an .nfproj or a packages.config as a person would, and leaves every other byte as it is.
/// It edits the text, since an XML writer changes line ends, quotes and the spaces inside tags.
/// </summary>
internal static partial class ProjectText
{
    /// <summary>The bytes of a well-formed project file, with the items added.</summary>
    public static byte[] WithItems(string path, IEnumerable<XElement> items)
    {
        byte[] bytes = File.ReadAllBytes(path);
        string declared = XmlFile.Load(path).Declaration?.Encoding ?? "utf-8";

        // Latin-1 gives back the same bytes for any 8-bit encoding, and what is added to such a file is plain ASCII.
        var encoding = bytes switch
        {
            [0xFF, 0xFE, ..] or [_, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, ..] => Encoding.BigEndianUnicode,
            _ => Utf8.IsValid(bytes) && declared.ToUpperInvariant() is "UTF-8" or "" ? Encoding.UTF8 : Encoding.Latin1,
        };
        string Written(XElement item) => string.Concat(item.ToString().EnumerateRunes().Select(rune => rune.IsAscii || !encoding.IsSingleByte ? $"{rune}" : $"&#x{rune.Value:X};"));
        return encoding.GetBytes(items.Aggregate(encoding.GetString(bytes), (text, item) => Add(text, path, item.Name.LocalName, Written(item))));
    }

    private static string Add(string text, string path, string type, string line)
    {
        var project = Parse(text);
        var groups = project.Children.Where(child => child is { Name: "ItemGroup", IsConditional: false, Children.Count: > 0 }).ToList();
        var group = groups.Prepend(project).LastOrDefault(each => each.Children.Exists(item => item.Name == type)) ?? groups.FindLast(each => each.Children.Exists(item => item.Name == "Compile"));
        if (group is not null)
        {
            return text.Insert(text.AsSpan(0, group.EndTagAt).TrimEnd().Length, LineBreakBefore(text, group.Children[^1]) + line);
        }

        // A new group goes before the imports that end the file, since those may read its items.
        var last = project.Children.FindLast(child => child.Name is "ItemGroup" or "PropertyGroup") ?? project.Children.FirstOrDefault()
            ?? throw new BadInputException($"'{path}' is empty, so it cannot be told where a line belongs.");
        string outer = LineBreakBefore(text, last);
        string inner = outer + outer.TrimStart('\r', '\n');
        return text.Insert(last.End, $"{outer}<ItemGroup>{inner}{line}{outer}</ItemGroup>");
    }

    /// <summary>The line break and the indentation of the line on which an element starts.</summary>
    private static string LineBreakBefore(string text, Element element) => LineBreak().Match(text, element.Start).Value;

    private static Element Parse(string text)
    {
        var open = new Stack<Element>([new Element("", 0, false)]);
        foreach (var tag in Markup().Matches(text).Where(match => match.Groups["name"].Success))
        {
            bool isEndTag = tag.Value.StartsWith("</", StringComparison.Ordinal);
            if (!isEndTag)
            {
                var element = new Element(tag.Groups["name"].Value, tag.Index, tag.Value.Contains("Condition", StringComparison.Ordinal));
                open.Peek().Children.Add(element);
                open.Push(element);
            }

            if (isEndTag || tag.Value.EndsWith("/>", StringComparison.Ordinal))
            {
                var element = open.Pop();
                (element.EndTagAt, element.End) = (tag.Index, tag.Index + tag.Length);
            }
        }

        return open.Peek().Children[0];
    }

    [GeneratedRegex("""<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|</?(?<name>[^\s/>]+)(?>[^>"']+|"[^"]*"|'[^']*')*>""", RegexOptions.Singleline)]
    private static partial Regex Markup();

    [GeneratedRegex(@"(?:\r\n|\n|\r)[ \t]*", RegexOptions.RightToLeft)]
    private static partial Regex LineBreak();

    private sealed record Element(string Name, int Start, bool IsConditional)
    {
        public List<Element> Children { get; } = [];

        public int EndTagAt { get; set; }

        public int End { get; set; }
    }
}
