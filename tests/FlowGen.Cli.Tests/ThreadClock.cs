using System.Diagnostics;
using System.Runtime.InteropServices;

namespace FlowGen.Cli.Tests;

/// <summary>The processor time of the calling thread, which a busy machine does not inflate.</summary>
internal static class ThreadClock
{
    /// <summary>On Windows this is the wall clock.</summary>
    public static TimeSpan Now
    {
        get
        {
            if (OperatingSystem.IsWindows())
            {
                return Stopwatch.GetElapsedTime(0);
            }

            int threadClock = OperatingSystem.IsMacOS() ? 16 : 3;
            nint[] secondsAndNanoseconds = new nint[2];
            Assert.Equal(0, GetTime(threadClock, secondsAndNanoseconds));
            return TimeSpan.FromSeconds(secondsAndNanoseconds[0] + (secondsAndNanoseconds[1] / 1e9));
        }
    }

    [DllImport("libc", EntryPoint = "clock_gettime")]
    private static extern int GetTime(int clock, [Out] nint[] time);
}
