using System.Numerics;
using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>
/// Tells the three acoustic modes at Γ by their eigenvectors, since with a broken sum rule or an instability their
/// frequencies do not.
/// </summary>
internal static class RigidTranslations
{
    /// <summary>The three bands at Γ that move the centre of mass most.</summary>
    public static int[] Among(Modes modes, int gamma, Crystal primitive)
    {
        double Drift(int band)
        {
            var vector = modes.Eigenvector(gamma, band);
            Span<Complex> centre = stackalloc Complex[3];
            for (int i = 0; i < vector.Length; i++)
                centre[i % 3] += Math.Sqrt(primitive.Atoms[i / 3].Mass) * vector[i];
            return ComplexVectors.Inner(centre, centre).Real;
        }

        return [.. Enumerable.Range(0, modes.BandCount).OrderByDescending(Drift).Take(3)];
    }
}
