using System.Numerics;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Anharmonic;

/// <summary>Grüneisen parameters from third-order constants, with no calculation at a second volume.</summary>
/// <remarks>
/// A strain ε moves atom k by Y_k = ε r_k + X_k, where X is the relaxation within the cell. Then δΦ(i, j) = Σ_k Φ(i, j,
/// k) Y_k and γ = −e†δD e/2ω². The change of the Born charges with strain is not included.
/// </remarks>
public sealed class CubicGruneisen
{
    // In reduced coordinates: nearer to Γ, an acoustic eigenvalue is lost in the rounding of the sum rule.
    private const double AtGamma = 1e-5;

    private readonly DynamicalMatrix dynamics;
    private readonly DynamicalMatrix[] changes = new DynamicalMatrix[9];

    /// <param name="dynamics">The dynamical matrix.</param>
    /// <param name="constants">Third-order constants of the same primitive cell.</param>
    /// <param name="clampIons">Whether atoms follow the strain rigidly, and do not relax within the cell.</param>
    public CubicGruneisen(DynamicalMatrix dynamics, CubicConstants constants, bool clampIons = false)
    {
        ThreePhonons.RequireSameCrystal(dynamics.Primitive, constants.Cells.Primitive);
        this.dynamics = dynamics;
        for (int strain = 0; strain < 9; strain++)
        {
            var unit = Mat3.Outer(Vec3.Unit(strain / 3), Vec3.Unit(strain % 3));
            var shifts = clampIons ? new Vec3[dynamics.Primitive.Count] : Relax(dynamics, unit);
            changes[strain] = new(Strain(constants, unit, shifts));
        }
    }

    /// <summary>
    /// The tensors at a q-point. Degenerate modes share their mean, and the acoustic modes at Γ have zero.
    /// </summary>
    /// <param name="q">The q-point, in reduced coordinates.</param>
    /// <param name="gammaDirection">The direction from which Γ is approached, in reduced coordinates.</param>
    public GruneisenTensors At(Vec3 q, Vec3? gammaDirection = null)
    {
        var modes = dynamics.Solve([q], new() { Eigenvectors = true, GammaDirection = gammaDirection });
        int n = dynamics.BandCount;
        var matrices = Array.ConvertAll(changes, change => change.At(q));
        var tensors = new Mat3[n];
        var values = new double[9];
        int[] resting = q.Centre().MaxAbs < AtGamma ? RigidTranslations.Among(modes, 0, dynamics.Primitive) : [];
        for (int first = 0, end; first < n; first = end)
        {
            end = Modes.DegenerateEnd(modes.Frequencies(0), first);
            Array.Clear(values);
            for (int band = first; band < end; band++)
            {
                double square = Eigenvalue(dynamics, modes, band);
                if (resting.Contains(band) || square == 0)
                    continue;
                var e = modes.Eigenvector(0, band);
                for (int strain = 0; strain < 9; strain++)
                for (int i = 0; i < n; i++)
                {
                    var image = ComplexVectors.Dot(matrices[strain].AsSpan(i * n, n), e);
                    values[strain] -= (Complex.Conjugate(e[i]) * image).Real / (2 * square);
                }
            }

            Array.Fill(tensors, 1.0 / (end - first) * Mat3.From(values), first, end - first);
        }

        return new(q, [.. modes.Frequencies(0)], [.. tensors]);
    }

    private static double Eigenvalue(DynamicalMatrix dynamics, Modes modes, int band)
    {
        double root = modes.Frequencies(0)[band] / (dynamics.FrequencyScale * Units.TerahertzPerRootEigenvalue);
        return root * Math.Abs(root);
    }

    // The mean over the nearest images of the vector from a primitive atom to a supercell atom, in Å.
    private static Vec3 Separation(CellSet cells, int origin, int atom)
    {
        Vec3 sum = default;
        foreach (var image in cells.Images[origin, atom])
            sum += image;
        return cells.Primitive.Lattice.ToCartesian(sum) / cells.Images[origin, atom].Length;
    }

    // The strain leaves forces on the atoms, which move along the optical modes of Γ until those vanish.
    private static Vec3[] Relax(DynamicalMatrix dynamics, Mat3 strain)
    {
        var cells = dynamics.Constants.Cells;
        var atoms = dynamics.Primitive.Atoms;
        var modes = dynamics.Solve([default], new() { Eigenvectors = true });
        Vec3[] forces = new Vec3[atoms.Length];
        Vec3[] shifts = new Vec3[atoms.Length];
        for (int i = 0; i < atoms.Length; i++)
        for (int j = 0; j < cells.Supercell.Count; j++)
            forces[i] -= dynamics.Constants.Block(i, j) * (strain * Separation(cells, i, j));

        int[] acoustic = RigidTranslations.Among(modes, 0, dynamics.Primitive);
        foreach (int band in Enumerable.Range(0, modes.BandCount).Except(acoustic))
        {
            var e = modes.Eigenvector(0, band);
            Complex drive = default;
            for (int k = 0; k < e.Length; k++)
                drive += Complex.Conjugate(e[k]) * forces[k / 3][k % 3] / Math.Sqrt(atoms[k / 3].Mass);
            for (int k = 0; k < e.Length; k++)
            {
                double stiffness = Eigenvalue(dynamics, modes, band) * Math.Sqrt(atoms[k / 3].Mass);
                shifts[k / 3] += (drive * e[k]).Real / stiffness * Vec3.Unit(k % 3);
            }
        }

        return shifts;
    }

    // δΦ(i, j) = Σ_k Φ(i, j, k) Y_k.
    private static HarmonicConstants Strain(CubicConstants constants, Mat3 strain, Vec3[] shifts)
    {
        var cells = constants.Cells;
        int n = constants.Cells.Supercell.Count;
        var change = new double[9 * cells.Primitive.Count * n];
        for (int i = 0; i < cells.Primitive.Count; i++)
        for (int k = 0; k < n; k++)
        {
            var move = strain * Separation(cells, i, k) + shifts[cells.PrimitiveOf(k)];
            for (int j = 0; j < n; j++)
            for (int e = 0; e < 9; e++)
                change[9 * (i * n + j) + e] += move.Dot(Vec3.From(constants.Block(i, j, k)[(3 * e)..]));
        }

        return new(cells, change);
    }
}
