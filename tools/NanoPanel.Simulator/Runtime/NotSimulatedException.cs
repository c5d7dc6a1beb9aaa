namespace NanoPanel.Simulator.Runtime;

/// <summary>The program has called something that a board has and the simulator does not.</summary>
public sealed class NotSimulatedException(string message) : NotSupportedException(message);
