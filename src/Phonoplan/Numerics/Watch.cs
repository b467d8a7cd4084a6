namespace Phonoplan.Numerics;

/// <summary>A caller's means to follow and to stop one stage of a long calculation. The default does neither.</summary>
internal readonly struct Watch(IProgress<double>? progress, CancellationToken cancellation)
{
    // The shares of the whole calculation at which this stage starts and ends.
    private double Start { get; init; }

    private double End { get; init; } = 1;

    /// <summary>The stage that lies between two shares of this one.</summary>
    public Watch Part(double from, double to) => this with { Start = OfWhole(from), End = OfWhole(to) };

    /// <summary>Stops if asked to, and otherwise reports that a share of this stage is done.</summary>
    public void Reach(double share)
    {
        cancellation.ThrowIfCancellationRequested();
        progress?.Report(OfWhole(share));
    }

    /// <summary>An action for any thread to call on finishing one of so many items. Reports never go back.</summary>
    public Action Counter(int items)
    {
        var watch = this;
        var gate = new Lock();
        int done = 0;
        return () =>
        {
            lock (gate)
                watch.Reach((double)++done / items);
        };
    }

    private double OfWhole(double share) => share < 1 ? Math.Min(End, Start + share * (End - Start)) : End;
}
