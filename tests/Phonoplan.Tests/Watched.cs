namespace Phonoplan.Tests;

/// <summary>Checks a calculation that reports its progress and can be cancelled.</summary>
internal static class Watched
{
    /// <summary>Progress must rise to 1, and a cancellation at the first report must end the work early.</summary>
    /// <returns>The result of a run that was left to finish.</returns>
    public static T AssertReportsAndStops<T>(Func<IProgress<double>, CancellationToken, T> calculate)
    {
        var whole = new Reports();
        var result = calculate(whole, CancellationToken.None);
        Assert.That(whole.Shares, Is.Ordered.And.Count.GreaterThan(1));
        Assert.That(whole.Shares[^1], Is.EqualTo(1));

        using var source = new CancellationTokenSource();
        var cut = new Reports(source);
        Assert.Throws<OperationCanceledException>(() => calculate(cut, source.Token));
        Assert.That(cut.Shares, Has.Count.EqualTo(1));
        return result;
    }

    private sealed class Reports(CancellationTokenSource? toCancel = null) : IProgress<double>
    {
        public List<double> Shares { get; } = [];

        public void Report(double value)
        {
            Shares.Add(value);
            toCancel?.Cancel();
        }
    }
}
