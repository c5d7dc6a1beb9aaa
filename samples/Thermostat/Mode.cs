using NanoPanel.Graphics;

namespace Thermostat
{
    /// <summary>A setting that the button chooses.</summary>
    public sealed class Mode
    {
        public Mode(string name, double targetCelsius, Picture icon, Color color)
        {
            Name = name;
            TargetCelsius = targetCelsius;
            Icon = icon;
            Color = color;
        }

        public string Name { get; }

        public double TargetCelsius { get; }

        public Picture Icon { get; }

        public Color Color { get; }
    }
}
