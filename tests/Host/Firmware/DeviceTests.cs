using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using NanoPanel.Simulator.Runtime;

namespace NanoPanel.HostTests.Firmware;

/// <summary>Runs tests/Device on the simulator. A class runs whole and in order on one machine, when its first result is asked for.</summary>
public class DeviceTests
{
    private static readonly ConcurrentDictionary<string, IReadOnlyList<DeviceTestResult>> s_results = new();

    public static TheoryData<string, string> Tests
    {
        get
        {
            var tests = new TheoryData<string, string>();
            foreach (var type in DeviceTestLauncher.FindClasses(FirmwareImage.Linked))
            {
                DeviceTestLauncher.FindTests(type).ToList().ForEach(test => tests.Add(ShortName(type), test));
            }

            return tests;
        }
    }

    [SkippableTheory]
    [MemberData(nameof(Tests))]
    public void Passes(string testClass, string test)
    {
        var result = s_results.GetOrAdd(testClass, RunClass).Single(result => result.Name == test);

        Skip.If(result.SkipReason is not null, result.SkipReason);
        if (result.Failure is not null)
        {
            ExceptionDispatchInfo.Throw(result.Failure);
        }
    }

    // xunit cuts an argument's display at 50 characters, and filters go by the display.
    private static string ShortName(Type type) => type.FullName.Replace("NanoPanel.DeviceTests.", "");

    private static IReadOnlyList<DeviceTestResult> RunClass(string testClass)
    {
        // The virtual device, on which these tests also run, has a heap of megabytes.
        using var machine = new Machine(options: new MachineOptions { HasPsram = true });
        return DeviceTestLauncher.Run(machine, DeviceTestLauncher.FindClasses(FirmwareImage.Linked).Single(type => ShortName(type) == testClass));
    }
}
