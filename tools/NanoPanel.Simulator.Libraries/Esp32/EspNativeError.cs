namespace nanoFramework.Hardware.Esp32
{
    /// <summary>The values of ESP-IDF's esp_err_t.</summary>
    public enum EspNativeError
    {
        FAIL = -1,
        OK,
        NO_MEM = 0x101,
        INVALID_ARG,
        INVALID_STATE,
        INVALID_SIZE,
        NOT_FOUND,
        NOT_SUPPORTED,
        TIMEOUT,
        INVALID_RESPONSE,
        INVALID_CRC,
        INVALID_VERSION,
        INVALID_MAC,
        WIFI_BASE = 0x3000,
    }
}
