using NanoPanel.Simulator.Libraries.Native;

namespace System.Device.Spi
{
    public class SpiDevice : IDisposable
    {
        private readonly SpiConnectionSettings _settings;
        private readonly int _handle;
        private readonly byte[] _oneByte = new byte[1];
        private bool _isDisposed;

        public SpiDevice(SpiConnectionSettings settings)
        {
            _settings = settings.Copy();
            try
            {
                _handle = SpiNative.Open(
                    settings.BusId,
                    settings.ChipSelectLine,
                    (bool)settings.ChipSelectLineActiveState,
                    settings.ClockFrequency,
                    (int)settings.Mode,
                    settings.DataFlow == DataFlow.LsbFirst,
                    (int)settings.Configuration,
                    settings.DataBitLength);
            }
            catch (NotSupportedException)
            {
                throw new SpiDeviceAlreadyInUseException();
            }
        }

        public SpiConnectionSettings ConnectionSettings => _settings.Copy();

        private int FullDuplexHandle => _settings.Configuration == SpiBusConfiguration.FullDuplex ? _handle : throw new InvalidOperationException();

        public static SpiDevice Create(SpiConnectionSettings settings) => new(settings);

        public static SpiBusInfo GetBusInfo(int busId) => new(busId);

        [Steps(StepsAttribute.SpiByte)]
        public byte ReadByte()
        {
            Read(_oneByte);
            return _oneByte[0];
        }

        [Steps(StepsAttribute.SpiSpan)]
        public void Read(SpanByte buffer) => SpiNative.Transfer(_handle, default, buffer, false);

        [Steps(StepsAttribute.SpiWords)]
        public void Read(ushort[] buffer) => SpiNative.TransferWords(_handle, null, buffer, false);

        [Steps(StepsAttribute.SpiByte)]
        public void WriteByte(byte value) => SpiNative.WriteByte(_handle, value);

        [Steps(StepsAttribute.SpiSpan)]
        public void Write(SpanByte buffer) => SpiNative.Transfer(_handle, buffer, default, false);

        [Steps(StepsAttribute.SpiWords)]
        public void Write(ushort[] buffer) => SpiNative.TransferWords(_handle, buffer, null, false);

        [Steps(StepsAttribute.SpiSpan)]
        public void TransferFullDuplex(SpanByte writeBuffer, SpanByte readBuffer) => SpiNative.Transfer(FullDuplexHandle, writeBuffer, readBuffer, true);

        [Steps(StepsAttribute.SpiWords)]
        public void TransferFullDuplex(ushort[] writeBuffer, ushort[] readBuffer) => SpiNative.TransferWords(FullDuplexHandle, writeBuffer, readBuffer, true);

        public void Dispose()
        {
            if (!_isDisposed)
            {
                _isDisposed = true;
                SpiNative.Close(_handle);
            }
        }
    }
}
