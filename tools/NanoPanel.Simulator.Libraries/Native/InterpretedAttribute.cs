using System;

namespace NanoPanel.Simulator.Libraries.Native
{
    /// <summary>
    /// Marks a class that is managed code upstream too. Its instructions are counted as the program's own are, except in the
    /// methods that have a <see cref="StepsAttribute"/>, which stand for upstream's native ones.
    /// </summary>
    [AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
    internal sealed class InterpretedAttribute : Attribute
    {
    }
}
