using System.Numerics;
using Phonoplan.Numerics;

namespace Phonoplan.Comparing;

/// <summary>What a band, mesh, q-point or kappa file holds for one q-point. What it lacks is empty.</summary>
/// <param name="Index">The point's place in the file.</param>
/// <param name="Q">Reduced coordinates.</param>
/// <param name="Bands">The place in the file of each mode, in ascending order of frequency.</param>
/// <param name="Frequencies">In ascending order.</param>
/// <param name="Vectors">A row for each mode, in that order.</param>
/// <param name="Matrix">The dynamical matrix.</param>
/// <param name="Weight">One number, on a mesh.</param>
internal sealed record ModePoint(
    int Index,
    Vec3 Q,
    int[] Bands,
    double[] Frequencies,
    Complex[] Vectors,
    Complex[] Matrix,
    double[] Weight
)
{
    /// <summary>Files give q with five decimals or more.</summary>
    public const double QTolerance = 1e-5;

    public bool IsGamma => Q.Centre().MaxAbs < QTolerance;

    // Adding zero turns −0 into 0.
    public override string ToString() =>
        FormattableString.Invariant($"q = ({Q.X + 0:0.#####}, {Q.Y + 0:0.#####}, {Q.Z + 0:0.#####})");
}
