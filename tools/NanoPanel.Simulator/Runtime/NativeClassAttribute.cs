namespace NanoPanel.Simulator.Runtime;

/// <summary>
/// Marks the public static class that implements the <c>extern</c> methods of a type in the simulator's libraries. Each binds to
/// the public method of its name that takes the <see cref="Machine"/>, then the instance if there is one, then the arguments.
/// A constructor's is named New. The libraries' own classes are passed as <see cref="object"/> and their enums as <see cref="int"/>.
/// </summary>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true)]
public sealed class NativeClassAttribute(string typeName) : Attribute
{
    public string TypeName { get; } = typeName;
}
