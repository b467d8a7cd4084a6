namespace Phonoplan.Plans.Steps;

/// <summary>
/// What "A|B" gives to the second and the third order, or a plain "A" to both. Null leaves the default.
/// </summary>
internal sealed record PerOrder<T>(T? Harmonic, T? Cubic, bool IsSplit)
    where T : struct;
