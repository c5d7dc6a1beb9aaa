namespace Thermostat
{
    /// <summary>An imaginary room that changes by a minute at each step, so that the sample needs no sensor. Replace it with your sensor and relay.</summary>
    public sealed class Room
    {
        private double _radiator;

        public double Celsius { get; private set; } = 21;

        public int HumidityPercent => (int)(88 - (2 * Celsius));

        public bool IsHeating { get; set; }

        public void Step()
        {
            _radiator += ((IsHeating ? 1 : 0) - _radiator) / 3;
            Celsius += (0.9 * _radiator) - ((Celsius - 8) / 30);
        }
    }
}
