namespace Phonoplan.Harmonic;

/// <summary>The evenly spaced frequencies at which a density of states is found.</summary>
internal sealed record DosSampling(DosMethod Method, double Width, double First, double Pitch, int Count)
{
    public double At(int index) => First + index * Pitch;

    /// <summary>The index of the first frequency that is not below a value; <see cref="Count"/> if all are.</summary>
    public int From(double frequency) =>
        (int)double.MinNative(Count, double.MaxNative(0, Math.Ceiling((frequency - First) / Pitch)));
}
