using NanoPanel.Simulator.Libraries.Native;

namespace nanoFramework.Runtime.Native
{
    public delegate void RebootEventHandler();

    public enum RebootOption
    {
        NormalReboot = 0,
        EnterNanoBooter = 1,
        ClrOnly = 2,
        EnterProprietaryBooter = 8,
    }

    public class Power
    {
        public static event RebootEventHandler? OnRebootEvent;

        public static void RebootDevice(RebootOption rebootOption = RebootOption.NormalReboot) => RebootDevice(-1, rebootOption);

        /// <summary>The handlers get all the time that they take: the time-out is not simulated. One that throws does not stop the reboot.</summary>
        public static void RebootDevice(int exeConstraintTimeout, RebootOption rebootOption = RebootOption.NormalReboot)
        {
            try
            {
                OnRebootEvent?.Invoke();
            }
            catch (System.Exception)
            {
                // Upstream discards it too.
            }

            SystemNative.Reboot(rebootOption == RebootOption.ClrOnly);
        }
    }
}
