using System;

namespace NanoPanel.Graphics.Stored
{
    /// <summary>The bytes of a stored font or picture, in RAM or behind a reader. docs/fonts-and-pictures.md gives the formats.</summary>
    internal sealed class StoredData
    {
        internal const int HeaderBytes = 16;

        /// <summary>The length without the checksum. That many bytes are there.</summary>
        internal readonly int Length;

        internal readonly int Version;

        private const int LatestVersion = 2;
        private const int ChecksumBytes = 4;
        private const int PieceBytes = 1024;

        /// <summary>CRC-32C, with its bits reversed.</summary>
        private const uint Polynomial = 0x82F63B78;

        private readonly string _noun;
        private readonly byte[]? _bytes;
        private readonly ByteReader? _reader;

        /// <summary>Takes either the bytes or a reader, and checks the part of the header that fonts and pictures share.</summary>
        internal StoredData(byte[]? bytes, ByteReader? reader, char kind, string noun)
        {
            _noun = noun;
            _bytes = bytes;
            _reader = reader;
            if (bytes == null && reader == null)
            {
                throw new ArgumentNullException(nameof(bytes), "The " + noun + "'s data is null.");
            }

            Length = bytes == null ? HeaderBytes : bytes.Length;
            byte[] header = Copy(0, HeaderBytes);
            if (header[0] != 'N' || header[1] != 'P' || header[2] != kind)
            {
                throw new ArgumentException("This is not a " + noun + " made by 'nanopanel convert'.");
            }

            Version = header[3];
            if (Version is < 1 or > LatestVersion)
            {
                throw new ArgumentException("The " + noun + " is in format version " + Version + ", and this NanoPanel reads versions 1 and 2. Update NanoPanel.");
            }

            int length = BitConverter.ToInt32(header, 4);
            int checksumBytes = Version == 1 ? 0 : ChecksumBytes;
            if (length < HeaderBytes + checksumBytes || (bytes != null && length > bytes.Length))
            {
                throw CutShort();
            }

            // With its end found, nothing that is read later can ask for more RAM than the data really has.
            Length = length;
            Read(length - 1, 1, out _);
            Length -= checksumBytes;
        }

        /// <summary>Whether reading is free of copying.</summary>
        internal bool IsInRam => _bytes != null;

        /// <summary>Returns an array that holds the wanted bytes, starting at <paramref name="at"/>.</summary>
        internal byte[] Read(int offset, int length, out int at)
        {
            if (offset < 0 || length <= 0 || offset > Length - length)
            {
                throw CutShort();
            }

            if (_bytes != null)
            {
                at = offset;
                return _bytes;
            }

            at = 0;
            try
            {
                byte[] piece = _reader!(offset, length);
                return piece != null && piece.Length >= length ? piece : ReadOn(piece, offset, length);
            }
            catch (IndexOutOfRangeException)
            {
                // This is how a resource answers a read past its end.
                throw CutShort();
            }
        }

        /// <summary>Returns the wanted bytes in an array of their own.</summary>
        internal byte[] Copy(int offset, int length)
        {
            if (length == 0)
            {
                return new byte[length];
            }

            byte[] source = Read(offset, length, out int at);
            var copy = new byte[length];
            Array.Copy(source, at, copy, 0, length);
            return copy;
        }

        /// <summary>Reads all the data, and throws unless it has the stored checksum. Version 1 has none.</summary>
        internal void Verify()
        {
            if (Version == 1)
            {
                return;
            }

            // Worked out here, since a table in the code would take 1 KB of the assembly's array data.
            var table = new uint[256];
            for (uint value = 0; value < 256; value++)
            {
                uint entry = value;
                for (int bit = 0; bit < 8; bit++)
                {
                    entry = entry >> 1 ^ (entry & 1) * Polynomial;
                }

                table[value] = entry;
            }

            uint crc = uint.MaxValue;
            for (int done = 0; done < Length; done += PieceBytes)
            {
                int count = Length - done < PieceBytes ? Length - done : PieceBytes;
                byte[] piece = Read(done, count, out int at);
                for (int end = at + count; at < end; at++)
                {
                    crc = table[(crc ^ piece[at]) & 0xFF] ^ crc >> 8;
                }
            }

            // The checksum lies past Length, where Read refuses to go.
            if (~crc != (_bytes != null ? BitConverter.ToUInt32(_bytes, Length) : BitConverter.ToUInt32(ReadOn(_reader!(Length, ChecksumBytes), Length, ChecksumBytes), 0)))
            {
                throw Damaged("its checksum is wrong");
            }
        }

        internal ArgumentException Damaged(string cause) => new("The " + _noun + "'s data is damaged: " + cause + ". Convert it again.");

        private ArgumentException CutShort() => Damaged("it is cut short, or points past its end");

        private byte[] ReadOn(byte[]? piece, int offset, int length)
        {
            var whole = new byte[length];
            for (int done = 0; piece != null && piece.Length != 0; piece = _reader!(offset + done, length - done))
            {
                int count = piece.Length < length - done ? piece.Length : length - done;
                Array.Copy(piece, 0, whole, done, count);
                if ((done += count) == length)
                {
                    return whole;
                }
            }

            throw CutShort();
        }
    }
}
