namespace NanoPanel.Simulator.Esp32.I2c;

/// <summary>The usual I2C device: a write begins with a register's number, and that pointer moves on with each byte written or read.</summary>
internal sealed class RegisterFile
{
    private readonly Dictionary<int, byte> _bytes = [];

    // Many sensors keep 16 bits at each register number. So two bytes that were stored together are also kept together, and a
    // read from that register gets them whatever the next register holds.
    private readonly Dictionary<int, byte[]> _words = [];
    private int _registerBytes;
    private int _pointer;

    private int Size => SizeFor(_registerBytes);

    public static int SizeFor(int registerBytes) => registerBytes == 2 ? 0x10000 : 0x100;

    /// <summary>The device takes the widest register number that a script has given it.</summary>
    public void Put(int registerBytes, int register, ReadOnlySpan<byte> bytes)
    {
        _registerBytes = Math.Max(_registerBytes, registerBytes);
        Store(register, bytes);
    }

    public byte[] Peek(int register, int count)
    {
        byte[] word = _words.GetValueOrDefault(register, []);
        return [.. Enumerable.Range(0, count).Select(i => i < word.Length ? word[i] : _bytes.GetValueOrDefault((register + i) % Size))];
    }

    /// <summary>A device without registers takes commands, which change nothing that it sends.</summary>
    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (_registerBytes > 0 && bytes.Length >= _registerBytes)
        {
            _pointer = _registerBytes == 1 ? bytes[0] : (bytes[0] << 8) | bytes[1];
            Store(_pointer, bytes[_registerBytes..]);
            Advance(bytes.Length - _registerBytes);
        }
    }

    public void Read(Span<byte> bytes)
    {
        Peek(_pointer, bytes.Length).CopyTo(bytes);
        Advance(bytes.Length);
    }

    /// <summary>A sensor with 16-bit registers stays on the one that was chosen, and is often read again with no write between.</summary>
    private void Advance(int count)
    {
        if (_registerBytes > 0 && !(count == 2 && _words.ContainsKey(_pointer)))
        {
            _pointer = (_pointer + count) % Size;
        }
    }

    private void Store(int register, ReadOnlySpan<byte> bytes)
    {
        for (int i = 0; i < bytes.Length; i++)
        {
            _bytes[(register + i) % Size] = bytes[i];
            if (bytes.Length != 2)
            {
                _words.Remove((register + i) % Size);
            }
        }

        if (bytes.Length == 2)
        {
            _words[register] = bytes.ToArray();
        }
    }
}
