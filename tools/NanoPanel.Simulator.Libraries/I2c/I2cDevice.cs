using NanoPanel.Simulator.Libraries.Native;

namespace System.Device.I2c
{
    [Interpreted]
    public class I2cDevice : IDisposable
    {
        private readonly object _gate = new();
        private readonly byte[] _oneByte = new byte[1];
        private readonly int _busId;
        private readonly int _address;
        private bool _isDisposed;

        public I2cDevice(I2cConnectionSettings settings)
        {
            ConnectionSettings = settings;
            _busId = settings.BusId;
            _address = settings.DeviceAddress;
            I2cNative.Open(_busId, (int)settings.BusSpeed);
        }

        public I2cConnectionSettings ConnectionSettings { get; }

        public static I2cDevice Create(I2cConnectionSettings settings) => new(settings);

        /// <summary>A device that does not answer gives no error: the result is the last single byte that was read or written.</summary>
        public byte ReadByte()
        {
            WriteRead(null, _oneByte);
            return _oneByte[0];
        }

        public I2cTransferResult WriteByte(byte value)
        {
            _oneByte[0] = value;
            return WriteRead(_oneByte, null);
        }

        public I2cTransferResult Read(SpanByte buffer) => WriteRead(null, buffer);

        public I2cTransferResult Write(SpanByte buffer) => WriteRead(buffer, null);

        public I2cTransferResult WriteRead(SpanByte writeBuffer, SpanByte readBuffer)
        {
            lock (_gate)
            {
                return Transfer(writeBuffer, readBuffer);
            }
        }

        public void Dispose()
        {
            if (!_isDisposed)
            {
                _isDisposed = true;
                I2cNative.Close(_busId);
            }
        }

        [Steps(StepsAttribute.AllocatingCall)]
        private I2cTransferResult Transfer(SpanByte write, SpanByte read) => I2cNative.Transfer(_busId, _address, write, read)
            ? new(I2cTransferStatus.FullTransfer, write.Length + read.Length)
            : new(I2cTransferStatus.SlaveAddressNotAcknowledged, 0);
    }
}
