using System;
using System.IO.Ports;
using System.Threading;
using nanoFramework.Hardware.Esp32;
using NanoPanel.Esp32;

namespace NanoPanel.App.Commands
{
    /// <summary>Serves the console on the second UART; the first is the debugger's.</summary>
    internal sealed class SerialConsole
    {
        private const int BaudRate = 115_200;
        private const int BufferBytes = 1024;

        // In case the event for some bytes was dropped.
        private const int LongestWaitMilliseconds = 200;

        private readonly AutoResetEvent _received = new(false);
        private readonly LineReader _reader = new();
        private readonly byte[] _bytes = new byte[BufferBytes];
        private readonly SerialPort _port;
        private readonly Interpreter _interpreter;

        private SerialConsole(SerialPort port, Interpreter interpreter)
        {
            _port = port;
            _interpreter = interpreter;
            port.DataReceived += (_, _) => _received.Set();
        }

        public static void Start(Board board, Interpreter interpreter)
        {
            if (board.ConsoleTxPin < 0 || board.ConsoleRxPin < 0)
            {
                return;
            }

            ReceivePin.PullUp(board);
            Configuration.SetPinFunction(board.ConsoleTxPin, DeviceFunction.COM2_TX);
            Configuration.SetPinFunction(board.ConsoleRxPin, DeviceFunction.COM2_RX);
            var port = new SerialPort("COM2", BaudRate) { ReadBufferSize = BufferBytes };
            port.Open();
            new Thread(new SerialConsole(port, interpreter).Serve).Start();
        }

        private void Serve()
        {
            while (true)
            {
                try
                {
                    Pump();
                }
                catch (Exception)
                {
                    // Most likely a full heap. The console is how the panel is started again, so it must live on.
                    _reader.Spoil("part of the input was lost; send the line again");
                    Thread.Sleep(LongestWaitMilliseconds);
                }
            }
        }

        private void Pump()
        {
            // Read waits for every byte that it is asked for.
            int count = _port.BytesToRead;
            if (count == 0)
            {
                _received.WaitOne(LongestWaitMilliseconds, false);
                return;
            }

            count = _port.Read(_bytes, 0, count < BufferBytes ? count : BufferBytes);
            for (int i = 0; i < count; i++)
            {
                if (_reader.Take(_bytes[i]))
                {
                    // Not WriteLine: the platform's corrupts memory when a line does not fit the FIFO.
                    _port.Write((_reader.Damage != null ? "error " + _reader.Damage : _interpreter.Answer(_reader.Line)) + "\r\n");
                }
            }

            // A full buffer drops what comes next in silence, and the pieces either side could pass for a command.
            if (count >= BufferBytes - 1)
            {
                _reader.Spoil("input came too fast and some was lost; wait for each answer");
            }
        }
    }
}
