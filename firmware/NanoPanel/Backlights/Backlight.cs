using System;
using NanoPanel.Power;

namespace NanoPanel.Backlights
{
    /// <summary>
    /// A panel's backlight. No call blocks, because the panel's own thread applies each change. A backlight
    /// that cannot dim is on at every level above zero.
    /// </summary>
    public sealed class Backlight
    {
        private const double Unknown = -1;

        private readonly object _gate = new();
        private readonly IBacklightOutput _output;
        private readonly IClock _clock;
        private readonly Action _changed;
        private double _level = 1;
        private double _fadeFrom;
        private double _fadeTo;
        private long _fadeStart;
        private long _fadeMicroseconds;
        private double _applied;
        private bool _permitted;
        private bool _dirty;

        internal Backlight(IBacklightOutput output, IClock clock, Action changed)
        {
            _output = output;
            _clock = clock;
            _changed = changed;
        }

        /// <summary>Whether the backlight is switched on, which it is at first. It still stays dark until the panel is on.</summary>
        public bool IsOn { get; private set; } = true;

        /// <summary>Whether a fade is under way.</summary>
        public bool IsFading => _fadeMicroseconds != 0;

        /// <summary>
        /// The brightness while on, from 0 (dark) to 1, in steps that look even to the eye. It starts at 1. Setting it ends a fade.
        /// </summary>
        /// <exception cref="ArgumentOutOfRangeException">The level is not from 0 to 1.</exception>
        public double Level
        {
            get => _level;
            set
            {
                Require.InRange(value, 0, 1, nameof(Level));
                lock (_gate)
                {
                    _fadeMicroseconds = 0;
                    _level = value;
                }

                Changed();
            }
        }

        /// <summary>Turns the backlight on at <see cref="Level"/>.</summary>
        public void On()
        {
            IsOn = true;
            Changed();
        }

        /// <summary>Turns the backlight off, keeping <see cref="Level"/>.</summary>
        public void Off()
        {
            IsOn = false;
            Changed();
        }

        /// <summary>Fades from the current level to another, and replaces any fade that is under way. A backlight that is off fades up from dark.</summary>
        /// <exception cref="ArgumentOutOfRangeException">The level is not from 0 to 1, or the time is negative.</exception>
        public void FadeTo(double level, int milliseconds)
        {
            Require.InRange(level, 0, 1, nameof(level));
            Require.InRange(milliseconds, 0, int.MaxValue, nameof(milliseconds));
            lock (_gate)
            {
                _fadeFrom = IsOn ? _level : 0;
                _fadeTo = level;
                _fadeStart = _clock.Microseconds;
                _fadeMicroseconds = milliseconds * Duration.Millisecond;
                _level = milliseconds == 0 ? level : _fadeFrom;
            }

            On();
        }

        /// <summary>The light that looks like this level: the inverse of CIE 1976 lightness.</summary>
        internal static double LightOf(double level)
        {
            double root = (level + 0.16) / 1.16;
            return level >= 1 ? 1 : level > 0.08 ? root * root * root : level / 9.033;
        }

        /// <summary>For power sequences: lets the backlight show, at once.</summary>
        internal void Permit()
        {
            _permitted = true;
            Apply();
        }

        /// <summary>For power sequences: darkens the backlight, at once.</summary>
        internal void Forbid()
        {
            _permitted = false;
            Apply();
        }

        /// <returns>Microseconds until the next call is due.</returns>
        internal long Advance(long now)
        {
            if (_fadeMicroseconds != 0)
            {
                Fade(now);
            }

            if (_dirty)
            {
                _dirty = false;
                Apply();
            }

            return _fadeMicroseconds != 0 ? Duration.Tick : Duration.Forever;
        }

        private void Fade(long now)
        {
            lock (_gate)
            {
                long elapsed = now - _fadeStart;
                if (_fadeMicroseconds == 0 || elapsed <= 0)
                {
                    return;
                }

                if (elapsed < _fadeMicroseconds)
                {
                    _level = _fadeFrom + ((_fadeTo - _fadeFrom) * elapsed / _fadeMicroseconds);
                }
                else
                {
                    _level = _fadeTo;
                    _fadeMicroseconds = 0;
                }

                _dirty = true;
            }
        }

        private void Changed()
        {
            _dirty = true;
            _changed();
        }

        private void Apply()
        {
            double light = _permitted && IsOn ? LightOf(_level) : 0;
            if (light != _applied)
            {
                _applied = Unknown;
                _output.Set(light);
                _applied = light;
            }
        }
    }
}
