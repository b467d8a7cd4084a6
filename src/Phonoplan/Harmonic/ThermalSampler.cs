using System.Numerics;
using System.Numerics.Tensors;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>Draws supercell displacements from the canonical distribution of a harmonic crystal.</summary>
/// <remarks>u = M^(−½) Σ σ e e† η over the supercell's modes, where η is white noise and σ² = (n + ½) ħ/ω. The sum is a function of the
/// dynamical matrix, so a seed gives the same displacements whatever phases and degenerate bases the eigensolver picks.
/// As in phonopy, an imaginary mode is sampled as a real one of the same magnitude.</remarks>
public sealed class ThermalSampler
{
    private readonly CellSet cells;

    // Σ σ e e†, indexed [primitive atom, supercell atom, α, β].
    private readonly HarmonicConstants root;

    /// <summary>Finds the modes of the supercell.</summary>
    /// <param name="constants">The force constants.</param>
    /// <param name="temperature">In K.</param>
    /// <param name="classical">Whether σ² = k_BT/ω² instead, with no zero-point motion.</param>
    /// <param name="cutoff">Modes of at most this magnitude, in THz, stay at rest. The three rigid translations always do.</param>
    /// <exception cref="RefusalException">The temperature is negative.</exception>
    public ThermalSampler(HarmonicConstants constants, double temperature, bool classical = false, double cutoff = 0.01)
    {
        Oscillator.RequireTemperature(temperature);
        cells = constants.Cells;
        var points = CommensuratePoints.Of(cells);
        var modes = new DynamicalMatrix(constants).Solve([.. points], new() { Eigenvectors = true });
        int size = modes.BandCount;
        var amplitudes = new double[points.Length * size];
        int[] rigid = RigidTranslations.Among(modes, 0, cells.Primitive);
        for (int mode = 0; mode < amplitudes.Length; mode++)
        {
            double frequency = modes.AllFrequencies[mode];
            if (rigid.Contains(mode) || !(Math.Abs(frequency) > Math.Max(cutoff, Modes.ZeroFrequency))) continue;
            amplitudes[mode] = Math.Sqrt(Oscillator.MeanSquare(Math.Abs(frequency), temperature, classical));
            SampledModes++;
            if (frequency < 0) ImaginaryModes++;
        }

        var matrices = new Complex[points.Length * size * size];
        Workers.For(points.Length * size, row =>
        {
            var (point, i) = Math.DivRem(row, size);
            for (int band = 0; band < size; band++)
            {
                var vector = modes.Eigenvector(point, band);
                var scaled = amplitudes[point * size + band] * vector[i];
                for (int j = 0; j < size; j++) matrices[row * size + j] += scaled * Complex.Conjugate(vector[j]);
            }
        });
        var blocks = new double[constants.Compact.Length];
        CommensuratePoints.AddToSupercell(cells, points, matrices, 1, blocks);
        root = new(cells, blocks);
    }

    /// <summary>The number of the supercell's modes that move.</summary>
    public int SampledModes { get; }

    /// <summary>How many of those are imaginary. If any are, the samples describe no real equilibrium.</summary>
    public int ImaginaryModes { get; }

    /// <summary>The exact ⟨u_i u_jᵀ⟩ of two supercell atoms, in Å².</summary>
    public Mat3 Covariance(int atom, int other)
    {
        Mat3 sum = default;
        for (int k = 0; k < cells.Supercell.Count; k++) sum += root[atom, k] * root[other, k].Transpose();
        return 1 / Math.Sqrt(cells.Supercell.Atoms[atom].Mass * cells.Supercell.Atoms[other].Mass) * sum;
    }

    /// <summary>Draws independent supercells. A larger count extends the same sequence.</summary>
    /// <param name="count">The number of supercells, before their opposites are added.</param>
    /// <param name="seed">The same seed gives the same displacements. They are not those that NumPy draws from it.</param>
    /// <param name="plusMinus">Whether the supercells are followed by their opposites, in the same order.</param>
    /// <param name="maxDistance">If given, a longer displacement is shortened to this, in Å.</param>
    /// <exception cref="RefusalException">The count or distance is not positive, or the set does not fit in memory.</exception>
    public DisplacementSet Draw(int count, int seed, bool plusMinus = false, double? maxDistance = null)
    {
        if (count < 1 || maxDistance is not (null or > 0))
            throw new RefusalException("the number of random supercells, or their largest displacement, is not positive.", "give a value above zero.");
        int atoms = cells.Supercell.Count;
        Limits.RequireDoubles(24.0 * atoms * count, "the random displacements", "ask for fewer supercells.");
        var (random, noise, moves) = (new Random(seed), new double[3 * atoms * count], new Vec3[atoms * count]);
        foreach (ref double normal in noise.AsSpan()) normal = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(2 * random.NextDouble());

        Workers.For(atoms, () => new double[9 * atoms], (atom, rows) =>
        {
            for (int other = 0; other < atoms; other++)
            {
                var block = root[atom, other];
                for (int n = 0; n < 9; n++) rows[3 * (n / 3 * atoms + other) + n % 3] = block[n / 3, n % 3];
            }

            for (int s = 0; s < count; s++)
            {
                double Along(int axis) => TensorPrimitives.Dot<double>(rows.AsSpan(3 * atoms * axis, 3 * atoms), noise.AsSpan(3 * atoms * s, 3 * atoms));
                var move = new Vec3(Along(0), Along(1), Along(2)) / Math.Sqrt(cells.Supercell.Atoms[atom].Mass);
                moves[s * atoms + atom] = move.Length > maxDistance ? maxDistance.Value / move.Length * move : move;
            }
        });
        return new(atoms, [.. moves.Concat(plusMinus ? moves.Select(move => -move) : []).Chunk(atoms).Select(DisplacedCell.FromVectors)]);
    }
}
