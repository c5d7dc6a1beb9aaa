using NanoPanel.Simulator.Runtime;

namespace NanoPanel.HostTests.Simulator;

public class DeviceTestLauncherTests
{
    private static readonly FirmwareImage s_image = NanoProgram.Load("""
        using nanoFramework.TestFramework;
        [TestClass] public class Order
        {
            static string Log = "";
            [Cleanup] public void Last() => Log += "cleanup";
            [TestMethod, DataRow(1, "a"), DataRow(2, "b")] public void Rows(int n, string s) => Log += s + n + " ";
            [TestMethod] public static void Plain() => Log += "plain ";
            [Setup] public void First() => Log += "setup ";
            public void NotATest() => Log += "never ";
        }
        [TestClass] public class Outcomes
        {
            int _field = 1;
            [TestMethod] public void Fails() => Assert.AreEqual(4, 2 + 3);
            [TestMethod] public void Skips() => Assert.SkipTest("no panel");
            [TestMethod] public void UsesAField() => Assert.AreEqual(1, _field);
            [TestMethod] public void Passes() => Assert.ThrowsException(typeof(ArgumentException), () => throw new ArgumentException());
        }
        [TestClass] public class SkippedWhole
        {
            [Setup] public void First() => Assert.SkipTest("no board");
            [TestMethod] public void Fails() => Assert.IsTrue(false);
        }
        [TestClass] public class AllFail
        {
            [TestMethod] public void A() => Assert.IsTrue(false);
            [TestMethod] public void B() => Assert.IsFalse(true);
            [TestMethod] public void C() => Assert.AreEqual((object)1, (object)1L);
            [TestMethod] public void D() => Assert.AreNotEqual("a", "a");
            [TestMethod] public void E() => Assert.ThrowsException(typeof(ArgumentException), () => throw new ArgumentNullException());
            [TestMethod] public void F() => Assert.ThrowsException(typeof(Exception), () => { });
            [TestMethod] public void G() => CollectionAssert.AreEqual(new byte[] { 1, 2 }, new byte[] { 1, 3 });
            [TestMethod] public void H() => CollectionAssert.AreEqual(new byte[] { 1 }, new byte[] { 1, 0 });
            [TestMethod] public void I() => Assert.Contains("abc", "b");
            [TestMethod] public void J() => Assert.IsNull("");
            [TestMethod] public void K() => Assert.AreSame(new object(), new object());
        }
        public class Unmarked { [TestMethod] public void Fails() => Assert.IsTrue(false); }
        """);

    [Fact]
    public void Only_marked_classes_are_found() =>
        Assert.Equal(["AllFail", "Order", "Outcomes", "SkippedWhole"], DeviceTestLauncher.FindClasses(s_image).Select(type => type.Name).Order());

    [Fact]
    public void Setup_and_cleanup_run_once_around_the_tests_and_then_the_rows()
    {
        Assert.Equal(["First", "Plain", "Rows.0", "Rows.1", "Last"], Run("Order").Select(result => result.Name));
        Assert.Equal("setup plain a1 b2 cleanup", s_image.GetStatic("Order", "Log"));
    }

    [Fact]
    public void Each_test_has_its_own_outcome()
    {
        var results = Run("Outcomes");

        Assert.Contains("Expected <4>, but got <5>", results[0].Failure.Message);
        Assert.Equal(new DeviceTestResult("Skips", SkipReason: "no panel"), results[1]);
        Assert.IsType<NullReferenceException>(results[2].Failure);
        Assert.Equal(new DeviceTestResult("Passes"), results[3]);
    }

    [Fact]
    public void A_setup_that_skips_skips_its_class() =>
        Assert.Equal(["no board", "no board"], Run("SkippedWhole").Select(result => result.SkipReason));

    [Fact]
    public void Each_kind_of_assertion_can_fail() =>
        Assert.Equal(Enumerable.Repeat("AssertFailedException", 11), Run("AllFail").Select(result => result.Failure?.GetType().Name));

    private static IReadOnlyList<DeviceTestResult> Run(string testClass)
    {
        using var machine = NanoProgram.Boot(s_image);
        return DeviceTestLauncher.Run(machine, s_image.FindType(testClass));
    }
}
