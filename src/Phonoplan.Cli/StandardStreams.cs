using System.Runtime.InteropServices;
using System.Text;

namespace Phonoplan.Cli;

/// <summary>The process's stdout and stderr, set up so that a write that cannot succeed throws.</summary>
internal static class StandardStreams
{
    // The same on Linux and macOS: SIGXFSZ, F_GETFD and FD_CLOEXEC.
    private const PosixSignal FileTooLarge = (PosixSignal)25;
    private const int GetFlags = 1;
    private const int CloseOnExec = 1;

    // Kept until the process ends, since the signal is handled some time after the write has failed.
    private static PosixSignalRegistration? sizeLimit;

    public static TextWriter Output => WasClosed(1) ? new ClosedWriter() : Console.Out;

    public static TextWriter Errors => WasClosed(2) ? new ClosedWriter() : Console.Error;

    /// <summary>Makes a write beyond the limit on file size fail, where by default it kills the process.</summary>
    public static void SurviveTheSizeLimit()
    {
        if (!OperatingSystem.IsWindows())
            sizeLimit ??= PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true);
    }

    // The runtime reuses the number of a closed stream for a file or pipe of its own, which our text must not reach.
    // It marks those to be closed on exec, and no inherited stream can have that mark.
    private static bool WasClosed(int descriptor) =>
        !OperatingSystem.IsWindows() && (Control(descriptor, GetFlags) & CloseOnExec) != 0;

    [DllImport("libc", EntryPoint = "fcntl")]
    private static extern int Control(int descriptor, int command);

    private sealed class ClosedWriter : TextWriter
    {
        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value) => throw new IOException("it is closed.");
    }
}
