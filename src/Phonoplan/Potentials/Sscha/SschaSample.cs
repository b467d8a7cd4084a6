using Phonoplan.ForceConstants;

namespace Phonoplan.Potentials.Sscha;

/// <summary>All that an iteration learns from the forces. The rest follows from the seed at little cost.</summary>
/// <param name="Fit">The constants that fit the forces best.</param>
/// <param name="AnharmonicEnergy">⟨V − V₀ − ½ uΦu⟩, in eV per primitive cell; null without energies.</param>
/// <param name="StandardError">The sampling error of that mean.</param>
internal sealed record SschaSample(HarmonicConstants Fit, double? AnharmonicEnergy, double? StandardError);

/// <summary>Gives the sample of an iteration: one that was stored, or else the one that it computes.</summary>
/// <param name="number">The iteration, from 1.</param>
/// <param name="drawnFrom">The constants of its ensemble.</param>
/// <param name="compute">Evaluates the forces and fits them.</param>
internal delegate SschaSample SschaSampleSource(int number, HarmonicConstants drawnFrom, Func<SschaSample> compute);
