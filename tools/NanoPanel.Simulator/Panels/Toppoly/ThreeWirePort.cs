using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Panels.Toppoly;

/// <summary>What was clocked in while SCEN was low, and the first limit that its timing broke.</summary>
internal readonly record struct ThreeWireFrame(int Clocks, int Word, Violation? TimingFault)
{
    public int Address => Word >> 10;

    public bool IsRead => (Word & 0x200) != 0;

    public byte Value => (byte)Word;
}

/// <summary>
/// The serial interface of TD028THEB1 section 7: six address bits, a read bit, a turnaround and eight data bits, each taken
/// as SCL rises. Whatever happens while SCEN is high is for another device.
/// </summary>
internal sealed class ThreeWirePort
{
    public const int FrameClocks = 16;
    public const string DutyRule = "toppoly-scl-duty";

    private const int HeaderClocks = 7;
    private const long SetupAndHold = 150;
    private const long SclPulse = 160;
    private const long ScenPulse = Time.Microsecond;

    private readonly Circuit _circuit;
    private readonly Wire _scen;
    private readonly Wire _scl;
    private readonly Wire _sda;
    private readonly Driver _output;
    private readonly Func<int, int?> _read;
    private readonly Action<ThreeWireFrame> _ended;
    private long _scenRoseAt = Time.LongAgo;
    private long _sclRoseAt = Time.LongAgo;
    private long _sclFellAt = Time.LongAgo;
    private bool _isSelected;
    private int _clocks;
    private int _word;
    private bool _isRead;
    private int? _answer;
    private Violation? _fault;

    /// <param name="circuit">The circuit.</param>
    /// <param name="read">The value to answer for an address, or null if the panel cannot answer now.</param>
    /// <param name="ended">Called as SCEN rises after one clock or more.</param>
    public ThreeWirePort(Circuit circuit, Func<int, int?> read, Action<ThreeWireFrame> ended)
    {
        _circuit = circuit;
        _read = read;
        _ended = ended;
        _scen = circuit["SCEN"];
        _scl = circuit["SCL"];
        _sda = circuit["SDA"];
        _output = _sda.AddDriver("the panel");
        _isSelected = _scen.IsLow;
        _scen.Listen(OnScen);
        _scl.Listen(OnScl);
        _sda.Listen(OnSda);
    }

    private long Now => _circuit.Clock.Now;

    /// <summary>Whether the bit of this clock, counted from 1, is one that the panel takes from the host.</summary>
    private bool HostOwnsBit => _clocks <= HeaderClocks || (!_isRead && _clocks > HeaderClocks + 1);

    /// <summary>Forgets a frame in progress, as a loss of power or a reset does.</summary>
    public void Abandon()
    {
        _clocks = _word = 0;
        _isRead = false;
        _answer = null;
        _fault = null;
        _output.Release();
    }

    private void OnScen()
    {
        bool wasSelected = _isSelected;
        _isSelected = _scen.IsLow;
        if (_isSelected)
        {
            AtLeast("toppoly-scen-high", _scenRoseAt, ScenPulse);
        }
        else if (wasSelected)
        {
            _scenRoseAt = Now;
            AtLeast("toppoly-scen-hold", _sclRoseAt, SetupAndHold);
            var frame = new ThreeWireFrame(_clocks, _word, _fault);
            Abandon();
            if (frame.Clocks > 0)
            {
                _ended(frame);
            }
        }
    }

    private void OnScl()
    {
        if (!_isSelected)
        {
            return;
        }

        if (_scl.IsHigh)
        {
            TakeBit();
        }
        else if (_scl.PreviousLevel == Level.High)
        {
            _sclFellAt = Now;
            AtLeast("toppoly-scl-high", _sclRoseAt, SclPulse);
            if (_answer is int answer && _clocks is > HeaderClocks and < FrameClocks)
            {
                _output.Set(((answer >> (FrameClocks - 1 - _clocks)) & 1) != 0);
            }
        }
    }

    private void TakeBit()
    {
        _clocks++;
        AtLeast("toppoly-scen-setup", _scen.ChangedAt, SetupAndHold);
        AtLeast("toppoly-scl-low", _sclFellAt, SclPulse);
        if (HostOwnsBit)
        {
            AtLeast("toppoly-sda-setup", _sda.ChangedAt, SetupAndHold);
        }

        if (_clocks > 1)
        {
            CheckDuty(high: _sclFellAt - _sclRoseAt, period: Now - _sclRoseAt);
        }

        _sclRoseAt = Now;
        _word = ((_word << 1) | (_sda.IsHigh ? 1 : 0)) & 0xFFFF;
        if (_clocks == HeaderClocks && _sda.IsHigh)
        {
            _isRead = true;
            _answer = _read(_word >> 1);
        }
    }

    private void OnSda()
    {
        if (_isSelected && _clocks > 0 && HostOwnsBit)
        {
            AtLeast("toppoly-sda-hold", _sclRoseAt, SetupAndHold);
        }
    }

    private void CheckDuty(long high, long period)
    {
        long slack = _circuit.Findings.Slack;
        if (_fault is null && ((high + slack) * 10 < period * 4 || (high - slack) * 10 > period * 6))
        {
            _fault = new Violation(DutyRule, Now, $"{100.0 * high / period:0.#}%", "40% to 60%");
        }
    }

    // A fault of duty alone may be a thread switch, so any other fault takes its place.
    private void AtLeast(string rule, long since, long minimum)
    {
        if (Now - since + _circuit.Findings.Slack < minimum && _fault?.Rule is null or DutyRule)
        {
            _fault = new Violation(rule, Now, Time.Format(Now - since), $">= {Time.Format(minimum)}");
        }
    }
}
