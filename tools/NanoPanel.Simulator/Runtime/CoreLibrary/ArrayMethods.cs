using System.Collections;
using System.Runtime.CompilerServices;

namespace NanoPanel.Simulator.Runtime.CoreLibrary;

[ReplacesMethods("System.Array")]
[ReplacesMethods("System.Runtime.CompilerServices.RuntimeHelpers")]
public static class ArrayMethods
{
    private const int NativeSteps = CostModel.InstructionSteps + CostModel.NativeCallSteps;

    // A managed method that loads five arguments, makes the native call and returns.
    private const int WrapperSteps = CostModel.InstructionSteps + CostModel.DirectCallSteps + 5 + NativeSteps + 1;

    public static void Copy(Array source, int sourceIndex, Array destination, int destinationIndex, int length)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(destination);
        if (length == 0)
        {
            return;
        }

        CheckRange(source, sourceIndex, length);
        CheckRange(destination, destinationIndex, length);
        if (source.GetType() != destination.GetType() && HoldsNumbers(source) && HoldsNumbers(destination))
        {
            throw new InvalidCastException($"nanoFramework does not copy from {source.GetType().Name} to {destination.GetType().Name}.");
        }

        Array.Copy(source, sourceIndex, destination, destinationIndex, length);
        Meter.Copied(ObjectSizes.OfElements(source, length));
    }

    [Steps(WrapperSteps, IsNative = true)]
    public static void Copy(Array source, Array destination, int length) => Copy(source, 0, destination, 0, length);

    [Steps(WrapperSteps + NativeSteps, IsNative = true)]
    public static void CopyTo(Array source, Array destination, int index) => Copy(source, 0, destination, index, source.Length);

    public static void Clear(Array array, int index, int length)
    {
        // Both runtimes throw IndexOutOfRangeException for a bad range.
        Array.Clear(array, index, length);
        Meter.Filled(ObjectSizes.OfElements(array, length));
    }

    /// <summary>Asks for the length, the type and its element type, makes the array and copies into it.</summary>
    [Steps((2 * WrapperSteps) + (3 * NativeSteps) + CostModel.AllocationSteps, IsNative = true)]
    public static object Clone(Array array)
    {
        var copy = (Array)array.Clone();
        Meter.AllocatedArray(copy);
        Meter.Copied(ObjectSizes.OfElements(array, array.Length));
        return copy;
    }

    public static void InitializeArray(Array array, RuntimeFieldHandle data)
    {
        RuntimeHelpers.InitializeArray(array, data);
        Meter.Filled(ObjectSizes.OfElements(array, array.Length));
    }

    private static bool HoldsNumbers(Array array) => array.GetType().GetElementType()!.IsPrimitive;

    private static void CheckRange(Array array, int index, int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(length, array.Length - index);
    }
}

/// <summary>Counts the array inside a list against the heap, by keeping one of the same length for as long as the list lives.</summary>
[ReplacesMethods("System.Collections.ArrayList")]
public static class ArrayListMethods
{
    private static readonly ConditionalWeakTable<ArrayList, object[]> s_storage = [];

    public static int Add(ArrayList list, object? value)
    {
        MakeRoom(list);
        return list.Add(value);
    }

    public static void Insert(ArrayList list, int index, object? value)
    {
        MakeRoom(list);
        list.Insert(index, value);
    }

    private static void MakeRoom(ArrayList list)
    {
        if (list.Count == list.Capacity)
        {
            object[] storage = new object[Math.Max(4, 2 * list.Capacity)];
            Meter.AllocatedArray(storage);
            s_storage.AddOrUpdate(list, storage);
            list.Capacity = storage.Length;
        }
    }
}
