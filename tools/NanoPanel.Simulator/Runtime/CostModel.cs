namespace NanoPanel.Simulator.Runtime;

/// <summary>What work costs on the modelled ESP32. docs/cost-model.md gives the basis of each figure.</summary>
public static class CostModel
{
    public const long StepNanoseconds = 600;

    public const int InstructionSteps = 1;
    public const int DirectCallSteps = 10;
    public const int VirtualCallSteps = 14;
    public const int NativeCallSteps = 16;
    public const int AllocationSteps = 15;
    public const int StructCopySteps = 15;

    public const int LockSteps = 58;
    public const int NewSpanSteps = 48;
    public const int SpanIndexSteps = 31;
    public const int StringIndexSteps = 39;

    /// <summary>A collection that the program asks for. One that a full heap causes is not charged.</summary>
    public const int CollectionSteps = 1000;

    /// <summary>Decoding UTF-8 is a native loop of about 20 instructions a byte. Assumed.</summary>
    public const int DecodedBytesPerStep = 4;

    // Clearing a byte, or reading one from flash.
    public const long InternalRamNanosecondsPerByte = 5;
    public const long PsramNanosecondsPerByte = 25;

    // Array.Copy calls the ROM's memmove, which moves one byte at a time.
    public const long InternalRamCopyNanosecondsPerByte = 30;
    public const long PsramCopyNanosecondsPerByte = 50;

    // What is free once the assemblies have been loaded.
    public const int InternalHeapBytes = 80 * 1024;
    public const int InternalHeapWithBluetoothBytes = 50 * 1024;
    public const int PsramHeapBytes = 3700 * 1024;
}
