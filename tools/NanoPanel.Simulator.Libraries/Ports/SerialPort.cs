using System.Threading;
using NanoPanel.Simulator.Libraries.Native;

namespace System.IO.Ports
{
    public sealed class SerialPort : IDisposable
    {
        private readonly int _number;
        private int _baudRate;
        private int _dataBits;
        private Parity _parity;
        private StopBits _stopBits;
        private char _watchChar;
        private int _threshold = 1;
        private int _bufferBytes = 256;
        private int _readTimeout = Timeout.Infinite;
        private int _writeTimeout = Timeout.Infinite;
        private string _newLine = "\n";
        private bool _isDisposed;

        public SerialPort(string portName, int baudRate = 9600, Parity parity = Parity.None, int dataBits = 8, StopBits stopBits = StopBits.One)
        {
            _number = portName[3] - '0';
            UartNative.Claim(_number);
            PortName = portName;
            _baudRate = baudRate;
            _parity = parity;
            _dataBits = dataBits;
            _stopBits = stopBits;
        }

        public event SerialDataReceivedEventHandler? DataReceived;

        public string PortName { get; }

        public bool IsOpen { get; private set; }

        public int BytesToRead => UartNative.BytesToRead(LiveNumber);

        public int BaudRate
        {
            get => _baudRate;
            set
            {
                _baudRate = value > 0 ? value : throw new ArgumentOutOfRangeException();
                Configure();
            }
        }

        public int DataBits
        {
            get => _dataBits;
            set
            {
                _dataBits = value is >= 5 and <= 8 ? value : throw new ArgumentOutOfRangeException();
                Configure();
            }
        }

        public Parity Parity
        {
            get => _parity;
            set
            {
                _parity = value;
                Configure();
            }
        }

        public StopBits StopBits
        {
            get => _stopBits;
            set
            {
                _stopBits = value;
                Configure();
            }
        }

        public char WatchChar
        {
            get => _watchChar;
            set
            {
                _watchChar = value;
                Configure();
            }
        }

        public int ReceivedBytesThreshold
        {
            get => _threshold;
            set
            {
                _threshold = value > 0 ? value : throw new ArgumentOutOfRangeException();
                Configure();
            }
        }

        /// <summary>It has no effect, since the simulated terminal is always ready.</summary>
        public Handshake Handshake { get; set; }

        /// <summary>It has no effect, since the port makes no edges on its pins.</summary>
        public SerialMode Mode { get; set; }

        public int ReadTimeout
        {
            get => _readTimeout;
            set => _readTimeout = CheckTimeout(value);
        }

        public int WriteTimeout
        {
            get => _writeTimeout;
            set => _writeTimeout = CheckTimeout(value);
        }

        public int ReadBufferSize
        {
            get => _bufferBytes;
            set => _bufferBytes = value <= 0 ? throw new ArgumentOutOfRangeException() : IsOpen ? throw new InvalidOperationException() : value;
        }

        /// <summary>Another name for <see cref="ReadBufferSize"/>: nothing but the hardware's FIFO buffers a write.</summary>
        public int WriteBufferSize
        {
            get => ReadBufferSize;
            set => ReadBufferSize = value;
        }

        public string NewLine
        {
            get => _newLine;
            set => _newLine = string.IsNullOrEmpty(value) ? throw new ArgumentException() : value;
        }

        private int LiveNumber => _isDisposed ? throw new ObjectDisposedException() : _number;

        private int HalfBitsPerByte => (2 * (1 + _dataBits + (_parity == Parity.None ? 0 : 1))) + (_stopBits == StopBits.OnePointFive ? 3 : 2 * (int)_stopBits);

        public static string[] GetPortNames() => new[] { "COM2", "COM3" };

        public void Open()
        {
            if (IsOpen)
            {
                throw new InvalidOperationException();
            }

            _isDisposed = false;
            UartNative.Open(_number, _baudRate, HalfBitsPerByte, _bufferBytes, () => Raise(SerialData.Chars));
            IsOpen = true;
            Configure();
        }

        /// <summary>Ends the events only: the port goes on receiving, and can still be read and written.</summary>
        public void Close() => IsOpen = false;

        /// <summary>Waits for all <paramref name="count"/> bytes. A time-out takes none of them.</summary>
        public int Read(byte[] buffer, int offset, int count)
        {
            UartNative.Read(LiveNumber, buffer, offset, count, _readTimeout);
            return count;
        }

        public int ReadByte()
        {
            var one = new byte[1];
            Read(one, 0, 1);
            return one[0];
        }

        public string ReadExisting() => UartNative.ReadExisting(LiveNumber);

        public string ReadLine() => UartNative.ReadLine(LiveNumber, _newLine, _readTimeout);

        public void Write(byte[] buffer, int offset, int count) => UartNative.Write(LiveNumber, buffer, offset, count, _writeTimeout);

        public void WriteByte(byte value) => Write(new[] { value }, 0, 1);

        public void Write(string text) => UartNative.WriteText(LiveNumber, text ?? string.Empty, _writeTimeout);

        public void WriteLine(string text) => UartNative.WriteLine(LiveNumber, text ?? string.Empty, text == null ? string.Empty : _newLine, _writeTimeout);

        public void Dispose()
        {
            if (!_isDisposed)
            {
                Close();
                _isDisposed = true;
                UartNative.Close(_number);
            }
        }

        private static int CheckTimeout(int milliseconds) => milliseconds >= Timeout.Infinite ? milliseconds : throw new ArgumentOutOfRangeException();

        private void Configure()
        {
            if (IsOpen)
            {
                UartNative.Configure(_number, _baudRate, HalfBitsPerByte, _threshold, (byte)_watchChar, _watchChar == 0 ? null : () => Raise(SerialData.WatchChar));
            }
        }

        private void Raise(SerialData kind)
        {
            if (!IsOpen || DataReceived == null)
            {
                return;
            }

            SerialDataReceivedEventArgs received;
            try
            {
                received = new SerialDataReceivedEventArgs(kind);
            }
            catch (OutOfMemoryException)
            {
                // A lost event, as in GpioPin.
                return;
            }

            DataReceived?.Invoke(this, received);
        }
    }
}
