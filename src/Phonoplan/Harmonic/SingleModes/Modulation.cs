using System.Numerics;
using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Symmetry;

/// <summary>A normal mode frozen into a supercell.</summary>
/// <remarks>
/// Atom j at r is moved by the real part of A exp(iφ) e_j exp(2πi q·r)/√(N m_j), where N is the number of atoms in the
/// supercell. As in phonopy, φ is counted from the phase at which the largest component is real.
/// </remarks>
public sealed class Modulation
{
    // Allows for ⅓ typed as 0.3333, in a supercell of up to 30 repeats.
    private const double TypedFraction = 1e-3;

    /// <summary>Freezes a mode.</summary>
    /// <param name="mode">The mode.</param>
    /// <param name="supercellMatrix">
    /// The supercell's vectors, as columns in the basis of the mode's primitive cell.
    /// </param>
    /// <param name="amplitude">A, in Å·√amu.</param>
    /// <param name="phase">φ, in degrees.</param>
    /// <exception cref="RefusalException">The matrix is singular, or the supercell too large.</exception>
    public Modulation(ModeShape mode, IntMat3 supercellMatrix, double amplitude = 1, double phase = 0)
    {
        Mode = mode;
        SupercellMatrix = supercellMatrix;
        Amplitude = amplitude;
        Phase = phase;
        Supercell = Supercells.Build(mode.Primitive, supercellMatrix);
        var wave = new Complex[3 * Supercell.Count];
        int copies = Supercell.Count / mode.Primitive.Count;
        for (int atom = 0; atom < Supercell.Count; atom++)
        {
            double turns = mode.Q.Dot(supercellMatrix * Supercell.Atoms[atom].Position);
            var bloch = Complex.FromPolarCoordinates(1, 2 * Math.PI * turns);
            int primitiveAtom = atom / copies;
            for (int axis = 0; axis < 3; axis++)
                wave[3 * atom + axis] = mode.Motion[3 * primitiveAtom + axis] * bloch;
        }

        var factor =
            ModeShape.GaugeOf(wave)
            * Complex.FromPolarCoordinates(amplitude / Math.Sqrt(Supercell.Count), double.DegreesToRadians(phase));
        Displacements = [.. wave.Select(u => factor * u)];
    }

    /// <summary>The mode.</summary>
    public ModeShape Mode { get; }

    /// <summary>The supercell's vectors, as columns in the primitive basis.</summary>
    public IntMat3 SupercellMatrix { get; }

    /// <summary>A, in Å·√amu.</summary>
    public double Amplitude { get; }

    /// <summary>φ, in degrees.</summary>
    public double Phase { get; }

    /// <summary>The supercell at rest.</summary>
    public Crystal Supercell { get; }

    /// <summary>The complex displacements in Å, indexed [atom, axis].</summary>
    public ImmutableArray<Complex> Displacements { get; }

    /// <summary>
    /// Whether the wave fits the supercell. If not, it breaks off at the cell's faces and is no pure mode.
    /// </summary>
    public bool IsCommensurate => (SupercellMatrix.Transpose() * Mode.Q).Centre().MaxAbs < TypedFraction;

    /// <summary>The supercell with this mode frozen in.</summary>
    public Crystal Structure => Superpose([this]);

    /// <summary>The supercell with several modes frozen in at once.</summary>
    /// <exception cref="ArgumentException">There are none, or their supercells differ.</exception>
    public static Crystal Superpose(IReadOnlyList<Modulation> modulations)
    {
        bool SharesSupercell(Modulation other) =>
            other.SupercellMatrix == modulations[0].SupercellMatrix
            && other.Mode.Primitive == modulations[0].Mode.Primitive;
        if (modulations.Count == 0 || !modulations.All(SharesSupercell))
            throw new ArgumentException("Give one or more modulations of the same supercell.", nameof(modulations));
        var sums = new Vec3[modulations[0].Supercell.Count];
        foreach (var modulation in modulations)
        {
            for (int atom = 0; atom < sums.Length; atom++)
                sums[atom] += ModeShape.RealPart(modulation.Displacements, atom, 1);
        }
        var moved = modulations[0].Supercell.Displace(sums);
        return new(
            moved.Lattice,
            moved.Atoms.Select(atom => atom with { Position = CrystalSymmetry.Tidy(atom.Position) })
        );
    }
}
