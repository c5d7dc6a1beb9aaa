using System.Text;

namespace NanoPanel.Simulator.Runtime;

/// <summary>Cuts what the firmware writes into lines. One that never ends is cut at a fixed length, so it is shown and takes bounded memory.</summary>
internal sealed class OutputLines(Action<string> deliver)
{
    public const int LongestLine = 1000;

    private readonly StringBuilder _line = new();

    public string Unfinished => _line.ToString();

    public void Write(ReadOnlySpan<char> text)
    {
        foreach (char character in text)
        {
            if (character == '\n')
            {
                EndLine();
                continue;
            }

            if (_line.Length >= LongestLine && !(char.IsHighSurrogate(_line[^1]) && char.IsLowSurrogate(character)))
            {
                EndLine();
            }

            _line.Append(character);
        }
    }

    public void Flush()
    {
        if (_line.Length > 0)
        {
            EndLine();
        }
    }

    private void EndLine()
    {
        string line = Unfinished.TrimEnd('\r');
        _line.Clear();
        deliver(line);
    }
}
