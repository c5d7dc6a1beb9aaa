using NanoPanel.Simulator.Libraries.Native;

namespace System.Text
{
    public abstract class Decoder
    {
        public abstract void Convert(
            byte[] bytes, int byteIndex, int byteCount, char[] chars, int charIndex, int charCount, bool flush, out int bytesUsed, out int charsUsed, out bool completed);
    }

    [Interpreted]
    public abstract class Encoding
    {
        public static Encoding UTF8 => new UTF8Encoding();

        public virtual byte[] GetBytes(string s) => null!;

        public virtual int GetBytes(string s, int charIndex, int charCount, byte[] bytes, int byteIndex) => throw new NotImplementedException();

        public virtual char[] GetChars(byte[] bytes) => throw new NotImplementedException();

        public virtual char[] GetChars(byte[] bytes, int byteIndex, int byteCount) => throw new NotImplementedException();

        public virtual string GetString(byte[] bytes, int index, int count) => new(GetChars(bytes, index, count));

        public abstract Decoder GetDecoder();
    }

    /// <summary>Decoding ends at the first zero byte, as a string does.</summary>
    public class UTF8Encoding : Encoding
    {
        public override byte[] GetBytes(string s) => TextNative.Encode(s);

        public override int GetBytes(string s, int charIndex, int charCount, byte[] bytes, int byteIndex) => TextNative.EncodeInto(s, charIndex, charCount, bytes, byteIndex);

        public override char[] GetChars(byte[] bytes) => TextNative.Decode(bytes, 0, bytes.Length);

        public override char[] GetChars(byte[] bytes, int byteIndex, int byteCount) => TextNative.Decode(bytes, byteIndex, byteCount);

        public override Decoder GetDecoder() => new Utf8Decoder();

        private sealed class Utf8Decoder : Decoder
        {
            public override void Convert(
                byte[] bytes, int byteIndex, int byteCount, char[] chars, int charIndex, int charCount, bool flush, out int bytesUsed, out int charsUsed, out bool completed)
            {
                charsUsed = TextNative.DecodeInto(bytes, byteIndex, byteCount, chars, charIndex, charCount, out bytesUsed);
                completed = bytesUsed == byteCount;
            }
        }
    }
}
