namespace Phonoplan.Vibrations;

/// <summary>A mean and variance by Welford's recurrence, which loses no digits to a large mean.</summary>
internal sealed class RunningMoments
{
    private double squares;

    public int Count { get; private set; }

    public double Mean { get; private set; }

    public double Deviation => Math.Sqrt(squares / (Count - 1));

    public void Add(double value)
    {
        double change = value - Mean;
        Count++;
        Mean += change / Count;
        squares += change * (value - Mean);
    }
}
