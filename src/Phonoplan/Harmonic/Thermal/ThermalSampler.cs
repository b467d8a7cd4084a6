using System.Numerics;
using System.Numerics.Tensors;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>Draws supercell displacements from the canonical distribution of a harmonic crystal.</summary>
/// <remarks>
/// u = M^(−½) Σ σ e e† η over the supercell's modes, where η is white noise and σ² = (n + ½) ħ/ω. The sum is a function
/// of the dynamical matrix, so a seed gives the same displacements whatever phases and degenerate bases the eigensolver
/// picks. As in phonopy, an imaginary mode is sampled as a real one of the same magnitude.
/// </remarks>
public sealed class ThermalSampler
{
    private readonly CellSet cells;
    private readonly Modes modes;

    // σ of each mode in √amu·Å, and Σ σ e e† between the atoms of the supercell.
    private readonly double[] amplitudes;
    private readonly HarmonicConstants root;

    /// <summary>Finds the modes of the supercell.</summary>
    /// <param name="constants">The force constants.</param>
    /// <param name="temperature">In K.</param>
    /// <param name="classical">Whether σ² = k_BT/ω² instead, with no zero-point motion.</param>
    /// <param name="cutoff">
    /// Modes of at most this magnitude, in THz, stay at rest. The three rigid translations always do.
    /// </param>
    /// <exception cref="RefusalException">The temperature is negative.</exception>
    public ThermalSampler(HarmonicConstants constants, double temperature, bool classical = false, double cutoff = 0.01)
    {
        Oscillator.RequireTemperature(temperature);
        cells = constants.Cells;
        modes = new DynamicalMatrix(constants).Solve([.. CommensuratePoints.Of(cells)], new() { Eigenvectors = true });
        amplitudes = new double[modes.Count * modes.BandCount];
        int[] rigid = RigidTranslations.Among(modes, 0, cells.Primitive);
        for (int mode = 0; mode < amplitudes.Length; mode++)
        {
            double frequency = Math.Abs(modes.AllFrequencies[mode]);
            if (rigid.Contains(mode) || !(frequency > Math.Max(cutoff, Modes.ZeroFrequency)))
                continue;
            amplitudes[mode] = Math.Sqrt(Oscillator.MeanSquare(frequency, temperature, classical));
            FreeEnergy += Oscillator.FreeEnergy(frequency, temperature, classical);
            SampledModes++;
            if (modes.AllFrequencies[mode] < 0)
                ImaginaryModes++;
        }

        root = SumOverModes(mode => amplitudes[mode]);
    }

    /// <summary>The harmonic free energy of the modes that move, in eV per supercell.</summary>
    public double FreeEnergy { get; }

    /// <summary>The number of the supercell's modes that move.</summary>
    public int SampledModes { get; }

    /// <summary>How many of those are imaginary. If any are, the samples describe no real equilibrium.</summary>
    public int ImaginaryModes { get; }

    /// <summary>The exact ⟨u_i u_jᵀ⟩ of two supercell atoms, in Å².</summary>
    public Mat3 Covariance(int atom, int other)
    {
        Arguments.Index(atom, cells.Supercell.Count, "supercell atoms");
        Arguments.Index(other, cells.Supercell.Count, "supercell atoms");
        Mat3 sum = default;
        for (int k = 0; k < cells.Supercell.Count; k++)
            sum += root[atom, k] * root[other, k].Transpose();
        return 1 / Math.Sqrt(cells.Supercell.Atoms[atom].Mass * cells.Supercell.Atoms[other].Mass) * sum;
    }

    /// <summary>Draws independent supercells. A larger count extends the same sequence.</summary>
    /// <param name="count">The number of supercells, before their opposites are added.</param>
    /// <param name="seed">
    /// The same seed gives the same displacements. They are not those that NumPy draws from it.
    /// </param>
    /// <param name="plusMinus">Whether the supercells are followed by their opposites, in the same order.</param>
    /// <param name="maxDistance">If given, a longer displacement is shortened to this, in Å.</param>
    /// <exception cref="RefusalException">
    /// The count or distance is not positive, or the set does not fit in memory.
    /// </exception>
    public DisplacementSet Draw(int count, int seed, bool plusMinus = false, double? maxDistance = null)
    {
        if (maxDistance is not (null or > 0))
            throw new RefusalException("the largest displacement is not positive.", "give a length above zero.");
        var moves = Displacements(Noise(count, new(seed)))
            .Select(move => move.Length > maxDistance ? maxDistance.Value / move.Length * move : move);
        return AsSet(plusMinus ? moves.Concat(moves.Select(move => -move)) : moves);
    }

    /// <summary>
    /// Also gives each supercell's energy ½ Σ |ω²| Q² in the harmonic well from which it is drawn, in eV.
    /// </summary>
    internal (DisplacementSet Supercells, double[] Energies) DrawWithEnergies(int count, Random random)
    {
        double[] noise = Noise(count, random);
        double Stretch(int mode) =>
            amplitudes[mode] * Math.Abs(modes.AllFrequencies[mode]) / Units.TerahertzPerRootEigenvalue;
        var stretches = Apply(SumOverModes(Stretch), noise);
        double[] energies = [.. stretches.Chunk(cells.Supercell.Count).Select(cell => cell.Sum(x => x.Dot(x)) / 2)];
        return (AsSet(Displacements(noise)), energies);
    }

    private DisplacementSet AsSet(IEnumerable<Vec3> moves) =>
        new(cells.Supercell.Count, [.. moves.Chunk(cells.Supercell.Count).Select(DisplacedCell.FromVectors)]);

    private IEnumerable<Vec3> Displacements(double[] noise) =>
        Apply(root, noise).Select((move, n) => move / Math.Sqrt(cells.Supercell.Atoms[n % cells.Supercell.Count].Mass));

    // A standard normal number for each coordinate of each supercell.
    private double[] Noise(int count, Random random)
    {
        if (count < 1)
            throw new RefusalException($"{count} random supercells were asked for.", "ask for one or more.");
        Limits.RequireDoubles(
            24.0 * cells.Supercell.Count * count,
            "the random displacements",
            "ask for fewer supercells."
        );
        var noise = new double[3 * cells.Supercell.Count * count];
        foreach (ref double normal in noise.AsSpan())
            normal = NormalVariates.Next(random);
        return noise;
    }

    // Σ f e e† over all modes, which has the shape and the translations of force constants.
    private HarmonicConstants SumOverModes(Func<int, double> factor)
    {
        int size = modes.BandCount;
        var matrices = new Complex[modes.Count * size * size];
        Workers.For(modes.Count * size, row =>
        {
            var (point, i) = Math.DivRem(row, size);
            for (int band = 0; band < size; band++)
            {
                var vector = modes.Eigenvector(point, band);
                var scaled = factor(point * size + band) * vector[i];
                for (int j = 0; j < size; j++)
                    matrices[row * size + j] += scaled * Complex.Conjugate(vector[j]);
            }
        });
        var blocks = new double[3 * size * cells.Supercell.Count];
        CommensuratePoints.AddToSupercell(cells, modes.QPoints.AsSpan(), matrices, 1, blocks);
        return new(cells, blocks);
    }

    // The matrix times each supercell's noise, indexed [supercell, atom].
    private Vec3[] Apply(HarmonicConstants matrix, double[] noise)
    {
        int atoms = cells.Supercell.Count;
        int length = 3 * atoms;
        var products = new Vec3[noise.Length / 3];
        Workers.For(
            atoms,
            () => new double[3 * length],
            (atom, rows) =>
            {
                for (int other = 0; other < atoms; other++)
                {
                    var block = matrix[atom, other];
                    for (int n = 0; n < 9; n++)
                        rows[n / 3 * length + 3 * other + n % 3] = block[n / 3, n % 3];
                }

                for (int s = 0; s * length < noise.Length; s++)
                {
                    double Along(int axis) =>
                        TensorPrimitives.Dot<double>(
                            rows.AsSpan(axis * length, length),
                            noise.AsSpan(s * length, length)
                        );
                    products[s * atoms + atom] = new(Along(0), Along(1), Along(2));
                }
            }
        );
        return products;
    }
}
