using System.Runtime.InteropServices;

namespace NanoPanel.Cli.Simulation;

/// <summary>Turns the first Ctrl+C or SIGTERM into a request to finish. A second one ends the process as usual.</summary>
internal sealed class Interruption : IDisposable
{
    private readonly PosixSignalRegistration[] _signals;
    private volatile bool _isRequested;

    public Interruption() => _signals = [PosixSignalRegistration.Create(PosixSignal.SIGINT, Request), PosixSignalRegistration.Create(PosixSignal.SIGTERM, Request)];

    public bool IsRequested => _isRequested;

    public void Dispose() => Array.ForEach(_signals, signal => signal.Dispose());

    private void Request(PosixSignalContext signal) => (signal.Cancel, _isRequested) = (!_isRequested, true);
}
