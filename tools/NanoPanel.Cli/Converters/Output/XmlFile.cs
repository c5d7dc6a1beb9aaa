using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace NanoPanel.Cli.Converters.Output;

/// <summary>Reads one of the user's XML files.</summary>
internal static class XmlFile
{
    public static XDocument Load(string path)
    {
        // The file may declare a Windows code page.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using var file = File.OpenRead(path);
            using var reader = XmlReader.Create(file);
            return XDocument.Load(reader, LoadOptions.PreserveWhitespace);
        }
        catch (XmlException e)
        {
            throw new BadInputException($"'{path}' is not well-formed XML: {e.Message}", e);
        }
    }
}
