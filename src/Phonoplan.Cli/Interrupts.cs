using System.Runtime.InteropServices;

namespace Phonoplan.Cli;

/// <summary>Once armed, turns the first Ctrl-C or SIGTERM into a cancellation, so that jobs stop in order.</summary>
internal sealed class Interrupts : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private PosixSignalRegistration[]? registrations;

    public CancellationToken Token => source.Token;

    public void Arm() =>
        registrations ??= [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Cancel),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Cancel),
        ];

    public void Dispose()
    {
        foreach (var registration in registrations ?? [])
            registration.Dispose();
        source.Dispose();
    }

    private void Cancel(PosixSignalContext signal)
    {
        signal.Cancel = !source.IsCancellationRequested; // A second signal ends the process at once.
        source.Cancel();
    }
}
