using System;
using NanoPanel.Graphics.Text;

namespace NanoPanel.Graphics.Rendering
{
    /// <summary>
    /// Shares one budget between the picture, the glyph cache and the band, in that order of need. When the heap is
    /// short it gives memory back, and it tries the full sizes again after a number of flushes.
    /// </summary>
    internal sealed class MemoryBudget
    {
        internal const int SmallestBytes = 8 * 1024;

        /// <summary>What is left free for the program whenever the canvas grows.</summary>
        internal const int HeadroomBytes = 1536;

        internal readonly Band Band;

        /// <summary>The whole screen, if there is room for it.</summary>
        internal readonly Band? Framebuffer;

        /// <summary>The most that the queue, the display list and the backdrop may take together.</summary>
        internal int PictureBytes;

        /// <summary>What the picture and the glyph cache may take together.</summary>
        internal int SharedBytes;

        /// <summary>Flushes until the full sizes are tried again. It is 0 while they are in force.</summary>
        internal int ShortFlushes;

        /// <summary>Whether so much text has been drawn that its glyphs may need the band's room.</summary>
        internal bool HasMuchText;

        // With the panel's own objects and the built-in fonts, NanoPanel then stays within 48 KB.
        private const int DefaultBytes = 33_000;

        // The least that the default leaves beside a packed framebuffer. With less, a moving shape's background is forgotten.
        private const int BesideTargetBytes = 14 * 1024;

        // The least that a budget must leave beside a framebuffer, and what the default takes beside one and its pictures.
        private const int BesideFramebufferBytes = 24 * 1024;
        private const int AmpleBytes = 96 * 1024;

        // SPI cannot start a transfer more than 32,767 bytes into an array. The usual band fills a 240x320 screen in 12 transfers.
        private const int LargestBandBytes = 32760;
        private const int UsualBandBytes = 12800;

        // The band can be narrowed three times, each time to three fifths. Once leaves a line of small text.
        private const int MostNarrowings = 3;
        private const int CrowdedBytes = 1536;
        private const int LittleTextBytes = 9 * 1024;

        // The renderer's own objects. The band's inks and the shared quadrants take up to half as much again.
        private const int FixedBytes = 2048;

        // The picture leaves the glyphs a sixteenth of their common share.
        private const int GlyphShare = 16;

        // A framebuffer is taken unasked if it leaves this much of the default.
        private const int BesideSmallFramebufferBytes = 6 * 1024;

        private const int FirstWaitFlushes = 8;
        private const int LongestWaitFlushes = 512;

        private readonly GlyphCache _glyphs;
        private readonly bool _isAutomatic;
        private readonly int _totalBytes;
        private readonly int _columnBytes;
        private int _targetBytes;
        private int _narrowings;
        private int _fittedBytes;
        private int _textBytes;
        private int _affordableGlyphBytes = int.MaxValue;
        private int _affordablePictureBytes = int.MaxValue;
        private int _waitFlushes = FirstWaitFlushes;

        /// <summary>A budget of 0 takes a framebuffer only where the heap is ample.</summary>
        internal MemoryBudget(int budgetBytes, int width, int height, bool hasAmpleHeap, GlyphCache glyphs)
        {
            int frameBytes = width * height * 2;
            int longestSide = width > height ? width : height;
            _glyphs = glyphs;
            _columnBytes = longestSide * 2;
            _isAutomatic = budgetBytes == 0;
            _totalBytes = !_isAutomatic ? budgetBytes : hasAmpleHeap ? 2 * frameBytes + AmpleBytes : DefaultBytes;
            if (_totalBytes >= frameBytes + (_isAutomatic ? BesideSmallFramebufferBytes : BesideFramebufferBytes))
            {
                Framebuffer = TryAllocate(frameBytes) is byte[] pixels ? new Band(pixels) : null;
                _totalBytes = Framebuffer == null ? DefaultBytes : _totalBytes - frameBytes;
            }

            int bandBytes = BandBytesOf(_totalBytes, 0);
            Band = new Band(TryAllocate(bandBytes) ?? throw new OutOfMemoryException(
                "The canvas could not allocate its band of " + bandBytes + " bytes. Open the display before the heap fills, or lower MemoryBudgetBytes."));
        }

        /// <summary>Throws <see cref="OutOfMemoryException"/> unless so much is free. The core library has no other way to ask.</summary>
        internal static int Prove(int bytes) => new byte[bytes].Length;

        /// <summary>Works out the shares, beside what a pixel target holds. It must be called again when that or the glyph cache's size changes.</summary>
        internal void Divide(int targetBytes)
        {
            _targetBytes = targetBytes;
            _fittedBytes = -1;
            int total = _isAutomatic && _glyphs.IsSized && _totalBytes < BesideFramebufferBytes + _glyphs.BudgetBytes ? BesideFramebufferBytes + _glyphs.BudgetBytes : _totalBytes;
            int least = _isAutomatic ? BesideTargetBytes : SmallestBytes;
            total = total - targetBytes > least ? total - targetBytes : total < least ? total : least;
            int bandBytes = BandBytesOf(total, _narrowings);
            if (bandBytes < Band.Pixels.Length || ShortFlushes == 0)
            {
                ResizeBand(bandBytes);
            }

            int unfixed = total - FixedBytes - FixedBytes / 2;
            SharedBytes = unfixed - bandBytes;
            int picture = (unfixed - BandBytesOf(total, MostNarrowings)) / GlyphShare * (GlyphShare - 1);
            PictureBytes = picture < _affordablePictureBytes ? picture : _affordablePictureBytes;
        }

        /// <summary>Counts a line of text, whose glyphs take at most two bytes for each of its pixels.</summary>
        internal void ExpectText(int pixels)
        {
            HasMuchText = (_textBytes += pixels * 2) > LittleTextBytes;
            _fittedBytes = -1;
        }

        /// <summary>Makes way for a picture of some size. The band must not be in use.</summary>
        internal void Fit(int pictureBytes)
        {
            if (pictureBytes == _fittedBytes)
            {
                return;
            }

            _fittedBytes = pictureBytes;

            // Glyphs narrow the band once, and a large picture further.
            int spare = SharedBytes - pictureBytes;
            int least = HasMuchText && Framebuffer == null ? 1 : 0;
            int change = _narrowings < least || (spare < CrowdedBytes && _narrowings < MostNarrowings) ? 1
                : _narrowings > least && spare > Band.Pixels.Length + CrowdedBytes ? -1 : 0;
            if (change != 0)
            {
                _narrowings += change;
                Divide(_targetBytes);
                spare = SharedBytes - pictureBytes;
            }

            _glyphs.Limit(spare < _affordableGlyphBytes ? spare : _affordableGlyphBytes);
        }

        /// <summary>Counts a flush while the heap is short, and returns true when it is time to <see cref="Divide"/> the whole budget again.</summary>
        internal bool HasRecovered()
        {
            if (--ShortFlushes != 0)
            {
                return false;
            }

            _affordableGlyphBytes = _affordablePictureBytes = int.MaxValue;
            _waitFlushes = _waitFlushes < LongestWaitFlushes ? _waitFlushes * 2 : _waitFlushes;
            return true;
        }

        /// <summary>Frees memory that only makes drawing faster: first the glyphs, then most of the band. Returns false if both are gone.</summary>
        internal bool GiveBack()
        {
            ShortFlushes = _waitFlushes;
            if (_affordableGlyphBytes > 0)
            {
                int kept = (_glyphs.UsedBytes < _affordableGlyphBytes ? _glyphs.UsedBytes : _affordableGlyphBytes) - 2 * HeadroomBytes;
                _glyphs.Clear();
                _glyphs.Limit(_affordableGlyphBytes = kept > 0 ? kept : 0);
                return true;
            }

            int smallest = 2 * _columnBytes;
            if (Band.Pixels.Length <= smallest)
            {
                return false;
            }

            ResizeBand(Band.Pixels.Length / 4 > smallest ? Band.Pixels.Length / 4 & ~1 : smallest);
            return true;
        }

        /// <summary>Holds the picture to less than it takes now, until the heap has recovered.</summary>
        internal void ShrinkPicture(int heldBytes) => PictureBytes = _affordablePictureBytes = heldBytes > 2 * HeadroomBytes ? heldBytes - 2 * HeadroomBytes : 0;

        /// <summary>Makes sure that there is a band. There is none only if another thread took the memory while it was being resized.</summary>
        internal void RequireBand()
        {
            if (Band.Pixels.Length == 0)
            {
                Band.Replace(new byte[2 * _columnBytes]);
            }
        }

        private static byte[]? TryAllocate(int bytes)
        {
            try
            {
                return new byte[bytes];
            }
            catch (OutOfMemoryException)
            {
                return null;
            }
        }

        private int BandBytesOf(int totalBytes, int narrowings)
        {
            int bytes = totalBytes >= AmpleBytes ? LargestBandBytes : totalBytes >= DefaultBytes ? UsualBandBytes : totalBytes / 3;
            for (; narrowings > 0; narrowings--)
            {
                bytes = bytes * 3 / 5;
            }

            return bytes < 2 * _columnBytes ? 2 * _columnBytes : bytes & ~1;
        }

        // A smaller band is made from the memory of the old one.
        private void ResizeBand(int bytes)
        {
            if (bytes < Band.Pixels.Length)
            {
                Band.Replace(Band.NoPixels);
            }

            if (bytes != Band.Pixels.Length)
            {
                Band.Replace(TryAllocate(bytes) ?? Band.Pixels);
                ShortFlushes = Band.Pixels.Length == bytes ? ShortFlushes : _waitFlushes;
            }
        }
    }
}
