namespace Phonoplan.Potentials.Sscha;

/// <summary>How the self-consistent force constants are sought.</summary>
/// <param name="Temperature">In K.</param>
/// <param name="Iterations">The number of iterations.</param>
/// <param name="Supercells">Supercells in each iteration, rounded up to whole plus-minus pairs; at least 4.</param>
/// <param name="Seed">The same seed gives the same result.</param>
public sealed record SschaOptions(double Temperature = 300, int Iterations = 10, int Supercells = 1000, int Seed = 0);
