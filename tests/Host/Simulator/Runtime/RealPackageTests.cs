using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Runtime.Checking;

namespace NanoPanel.HostTests.Simulator;

/// <summary>A board's build refers to the real packages. Small assemblies with their names stand for them here.</summary>
public class RealPackageTests
{
    private const string Native = "[System.Runtime.CompilerServices.MethodImpl((System.Runtime.CompilerServices.MethodImplOptions)4096)]";

    [Fact]
    public void A_simulated_type_takes_the_place_of_the_packages_own_and_the_others_stay()
    {
        using var machine = Boot(
            "System.Device.Spi",
            """
            namespace System.Device.Spi
            {
                public sealed class SpiConnectionSettings { public SpiConnectionSettings(int bus, int select) { } public int ClockFrequency => 0; }
                public class Extra { public static int Seven() => 7; }
            }
            """,
            "static int Go() => new System.Device.Spi.SpiConnectionSettings(1, 5).ClockFrequency + System.Device.Spi.Extra.Seven();");

        // 500 kHz is the default that upstream documents.
        Assert.Equal(500_007, machine.Call("P", "Go"));
    }

    [Fact]
    public void Another_packages_managed_code_runs_and_its_native_method_throws_only_when_called()
    {
        using var machine = Boot(
            "System.Device.Wifi",
            $"public class Radio {{ public static int Twice(int x) => 2 * x; {Native} public static extern void Scan(); }}",
            "static int Go(bool scans) { if (scans) Radio.Scan(); return Radio.Twice(21); }");

        Assert.Equal(42, machine.Call("P", "Go", false));
        Assert.Empty(machine.Notes);
        Assert.Equal("The simulator does not have the native method Radio.Scan.", Assert.Throws<NotSimulatedException>(() => machine.Call("P", "Go", true)).Message);
        Assert.Contains("Radio.Scan", Assert.Single(machine.Notes));
    }

    [Fact]
    public void A_packages_static_initialiser_that_needs_a_native_method_does_not_stop_the_boot()
    {
        using var machine = Boot(
            "System.Net",
            $"public class Stack {{ static int Handle = Open(); {Native} static extern int Open(); }} public class Sums {{ public static int Five = 5; }}",
            "static int Go() => Sums.Five;");

        Assert.Equal(5, machine.Call("P", "Go"));
        Assert.Contains(machine.Notes, note => note.Contains("the native method Stack.Open"));
    }

    [Theory]
    [InlineData("new Sleep().Nap(Sleep.Port.One);", "Sleep.Nap(Port)")]
    [InlineData("Console.WriteLine(\"\" + new Sleep(3));", "Sleep..ctor(Int32)")]
    [InlineData("Action later = new Sleep().Doze; later();", "Sleep.Doze()")]
    [InlineData("Console.WriteLine(\"\" + (1 + Sleep.Depth()));", "Sleep.Depth()")]
    [InlineData("Thread.CurrentThread.Suspend();", "Thread.Suspend()")]
    public void A_member_that_a_simulated_type_lacks_throws_only_when_called(string statements, string name)
    {
        using var machine = Boot(
            "nanoFramework.Hardware.Esp32",
            """
            namespace nanoFramework.Hardware.Esp32
            {
                public class Sleep { public enum Port { One } public Sleep() { } public Sleep(int x) { } public void Nap(Port port) { } public virtual void Doze() { } public static long Depth() => 0; }
            }
            """,
            $"static int Go(bool calls) {{ if (calls) {{ {statements.Replace("Sleep", "nanoFramework.Hardware.Esp32.Sleep")} }} return 1; }}");

        Assert.Equal(1, machine.Call("P", "Go", false));
        Assert.EndsWith(name + ".", Assert.Throws<NotSimulatedException>(() => machine.Call("P", "Go", true)).Message);
    }

    [Fact]
    public void A_real_type_that_hands_out_its_own_form_of_a_simulated_one_throws_only_when_called()
    {
        using var machine = Boot(
            "nanoFramework.Hardware.Esp32.Rmt",
            "namespace nanoFramework.Hardware.Esp32.Rmt { public class RmtCommand { } public class ReceiverChannel { public static RmtCommand[] GetAllItems() => null; } }",
            "static int Go(bool calls) => calls ? nanoFramework.Hardware.Esp32.Rmt.ReceiverChannel.GetAllItems().Length : 1;");

        Assert.Equal(1, machine.Call("P", "Go", false));
        Assert.Contains("ReceiverChannel.GetAllItems", Assert.Throws<NotSimulatedException>(() => machine.Call("P", "Go", true)).Message);
    }

    [Fact]
    public void A_synchronised_method_takes_the_machines_lock()
    {
        using var machine = Boot(
            "Iot.Device.Counter",
            """
            public class Counter
            {
                public static int Count;
                [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.Synchronized)]
                public static void Add() { int seen = Count; Thread.Sleep(20); Count = seen + 1; }
            }
            """,
            "static int Go() { var other = new Thread(Counter.Add); other.Start(); Counter.Add(); other.Join(); return Counter.Count; }");

        Assert.Equal(2, machine.Call("P", "Go"));
    }

    [Fact]
    public void A_published_package_is_not_held_to_the_checks_of_the_users_own_code()
    {
        const string Code = "public class Sums { public static int Add(int x) => checked(x + 1); }";
        using var published = new NanoProgram(Code, name: "Iot.Device.Sums");
        using var own = new NanoProgram(Code, name: "MySums");

        Assert.Empty(PlatformChecker.Check(published.Path));
        Assert.Equal("nano-checked", Assert.Single(PlatformChecker.Check(own.Path)).Rule);
    }

    private static Machine Boot(string packageName, string packageCode, string members)
    {
        using var package = new NanoProgram(packageCode, name: packageName);
        using var program = new NanoProgram($"class P {{ {members} }}", library: package);
        return NanoProgram.Boot(FirmwareImage.Load(program.Path, Path.GetDirectoryName(package.Path), NanoProgram.BuiltFolder));
    }
}
