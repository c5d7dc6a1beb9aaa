using System;
using NanoPanel.Power;

namespace NanoPanel.Toppoly
{
    /// <summary>
    /// Keeps the panel's registers equal to the shadow. It sends one frame a call unless told otherwise, so that the
    /// panel's thread can watch the video and follow its power sequence in between.
    /// </summary>
    internal sealed class RegisterLink
    {
        private const int ReadBit = 1 << 9;
        private const int AddressShift = 10;
        private const int MostUpsetsInARow = 50;

        // The datasheet does not say whether a read gives a value before it is latched, so reads wait for a VSYNC.
        private const int FramesBeforeVerifying = 2;

        // A gap in DCLK too short to move VSYNC can swallow a frame. Without reads, each is sent again after the next VSYNC.
        private const int FramesBeforeRepeating = 1;

        private readonly object _gate = new();
        private readonly IRegisterBus _bus;
        private readonly RegisterShadow _shadow;
        private readonly Action _mismatch;
        private int _unverified;
        private long _verifyAtFrame;
        private int _upsets;
        private int _spoiled;
        private bool _repairing;
        private long _powerRepairedAtFrame = Mark.LongAgo;

        public RegisterLink(IRegisterBus bus, RegisterShadow shadow, Action mismatch)
        {
            _bus = bus;
            _shadow = shadow;
            _mismatch = mismatch;
        }

        /// <summary>Whether the panel has power and a clock.</summary>
        public bool IsOpen { get; private set; }

        /// <summary>Whether reads are wired and have been seen to work.</summary>
        public bool Verifies { get; private set; }

        public bool IsWritten() => _shadow.Unwritten == 0;

        public bool IsSettled() => (_shadow.Unwritten | _unverified) == 0;

        /// <summary>
        /// Whether the power register is known to have held its value for more than so many frames. Repairing it may restart
        /// the panel's own count of frames.
        /// </summary>
        public bool PowerHasHeld(int forFrames, long frames) =>
            (((_shadow.Unwritten | _unverified) >> RegisterShadow.PowerAddress) & 1) == 0 && frames - _powerRepairedAtFrame > forFrames;

        /// <returns>The chip's ID, or -1 if the wiring allows no reads.</returns>
        public int Open()
        {
            IsOpen = true;
            _unverified = 0;
            _spoiled = 0;
            _repairing = false;
            _shadow.MarkUnwritten(RegisterShadow.Writable);
            int id = _bus.CanRead ? Read(RegisterShadow.ChipIdAddress) : -1;

            // A line that nothing drives reads all zeros or all ones.
            Verifies = id > 0 && id < 0xFF;
            return id;
        }

        public void Close()
        {
            IsOpen = false;

            // Waits for another thread's read to end.
            lock (_gate)
            {
                _unverified = 0;
            }
        }

        /// <summary>Checks every register, or writes them all again where that is cheaper.</summary>
        public void Refresh()
        {
            if (Verifies && !_bus.IsSlow)
            {
                _repairing = false;
                _unverified = RegisterShadow.Writable;
            }
            else
            {
                _repairing = true;
                _shadow.MarkUnwritten(RegisterShadow.Writable);
            }
        }

        /// <returns>The value, or -1 if the panel has no clock.</returns>
        public int Read(int address)
        {
            int value = -1;
            while (value < 0 && IsOpen)
            {
                value = Exchange((address << AddressShift) | ReadBit, isRead: true);
            }

            return value;
        }

        /// <summary>Writes one register before returning.</summary>
        public void WriteNow(int address, long frames)
        {
            while (_spoiled != 0 && IsOpen)
            {
                RepeatSpoiled(frames);
            }

            _repairing = false;
            while (!TryWrite(address, frames) && IsOpen)
            {
            }
        }

        /// <returns>Microseconds until the next call is due.</returns>
        public long Advance(long frames, bool sendsAll)
        {
            int framesLeft = sendsAll ? RegisterShadow.LastAddress : 1;
            long wait;
            do
            {
                wait = SendNext(frames);
            }
            while (wait == 0 && --framesLeft > 0);

            return wait;
        }

        private static int Lowest(int addresses)
        {
            int address = (addresses & 0xFFFF) == 0 ? 16 : 0;
            for (int width = 8; width > 0; width >>= 1)
            {
                address += ((addresses >> address) & ((1 << width) - 1)) == 0 ? width : 0;
            }

            return address;
        }

        private long SendNext(long frames)
        {
            if (!IsOpen)
            {
                return Duration.Forever;
            }

            if (_spoiled != 0)
            {
                RepeatSpoiled(frames);
                return 0;
            }

            if (_shadow.Unwritten != 0)
            {
                TryWrite(Lowest(_shadow.Unwritten), frames);
                return 0;
            }

            _repairing &= _unverified != 0;
            if (_unverified == 0 || frames < _verifyAtFrame)
            {
                return _unverified == 0 ? Duration.Forever : Duration.Tick;
            }

            if (Verifies)
            {
                Verify(Lowest(_unverified));
            }
            else
            {
                Repeat(Lowest(_unverified));
            }

            return 0;
        }

        // Nobody knows what the panel made of a frame with a stretched clock, so it goes again before any other.
        private void RepeatSpoiled(long frames)
        {
            int header = _spoiled;
            if ((header & ReadBit) != 0)
            {
                Exchange(header, isRead: true);
            }
            else if (header != 0)
            {
                TryWrite(header >> AddressShift, frames);
            }
        }

        private bool TryWrite(int address, long frames)
        {
            if (Exchange((address << AddressShift) | _shadow.Take(address), isRead: false) < 0)
            {
                _shadow.MarkUnwritten(1 << address);
                return false;
            }

            if (_repairing && address == RegisterShadow.PowerAddress)
            {
                _powerRepairedAtFrame = frames;
            }

            // A repair is not verified, or a register that never reads back right would be written for ever.
            _unverified |= _repairing ? 0 : 1 << address;
            _verifyAtFrame = frames + (Verifies ? FramesBeforeVerifying : FramesBeforeRepeating);
            return true;
        }

        private void Repeat(int address)
        {
            if (Exchange((address << AddressShift) | _shadow[address], isRead: false) >= 0)
            {
                _unverified &= ~(1 << address);
            }
        }

        private void Verify(int address)
        {
            int value = Exchange((address << AddressShift) | ReadBit, isRead: true);
            if (value < 0)
            {
                return;
            }

            _unverified &= ~(1 << address);
            if (value != _shadow[address] && ((_shadow.Unwritten >> address) & 1) == 0)
            {
                // One wrong register may mean a reset, so all are written.
                _unverified = 0;
                _repairing = true;
                _shadow.MarkUnwritten(RegisterShadow.Writable);
                _mismatch();
            }
        }

        private int Exchange(int frame, bool isRead)
        {
            lock (_gate)
            {
                if (!IsOpen)
                {
                    return -1;
                }

                int answer = _bus.Exchange(frame, isRead);
                int header = frame & ~0xFF;
                if (_spoiled == 0 || _spoiled == header)
                {
                    _spoiled = answer < 0 ? header : 0;
                }

                _upsets = answer < 0 ? _upsets + 1 : 0;
                if (_upsets >= MostUpsetsInARow)
                {
                    _upsets = 0;
                    throw new TimeoutException("Other work keeps upsetting the 3-wire clock. Use an SPI bus for the registers.");
                }

                return answer;
            }
        }
    }
}
