using System.Numerics.Tensors;
using MathNet.Numerics.Distributions;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;

namespace Phonoplan.Potentials.Sscha;

/// <summary>The displacements of a quantum harmonic supercell at a temperature.</summary>
/// <remarks>u_i = Σ_s e_is Q_s/√m_i, where each normal coordinate is Gaussian with ⟨Q²⟩ = (ħ/2ω) coth(ħω/2k_BT).
/// An imaginary mode is drawn with |ω|, and the three translations are left out.</remarks>
public sealed class ThermalEnsemble
{
    private readonly DenseView patterns;
    private readonly double[] eigenvalues, amplitudes, rootMasses;

    /// <summary>Finds the modes of the supercell.</summary>
    /// <param name="constants">The force constants.</param>
    /// <param name="temperature">In K; at 0 the zero-point motion remains.</param>
    /// <param name="cutoffFrequency">Modes with |ν| at or below this, in THz, stay at rest.</param>
    /// <exception cref="RefusalException">The temperature is negative, or the supercell is too large.</exception>
    public ThermalEnsemble(HarmonicConstants constants, double temperature, double cutoffFrequency = 0.01)
    {
        if (!(temperature >= 0 && double.IsFinite(temperature))) throw new RefusalException("the temperature is negative or infinite.", "give it in K.");
        var atoms = constants.Cells.Supercell.Atoms;
        Limits.RequireDoubles(5 * 9.0 * atoms.Length * atoms.Length, "the modes of the supercell", "use a smaller supercell.");
        rootMasses = [.. atoms.SelectMany(atom => Enumerable.Repeat(Math.Sqrt(atom.Mass), 3))];
        (eigenvalues, patterns) = Dense.Eigen(MassWeighted(constants));
        amplitudes = new double[eigenvalues.Length];
        double thermal = Units.BoltzmannEvPerKelvin * temperature;
        for (int s = 0; s < amplitudes.Length; s++)
        {
            double frequency = Units.TerahertzPerRootEigenvalue * Math.Sqrt(Math.Abs(eigenvalues[s])), quantum = Units.EvPerTerahertz * frequency;
            if (frequency <= Math.Max(cutoffFrequency, 1e-4)) continue;
            amplitudes[s] = Math.Sqrt(quantum / (2 * Math.Abs(eigenvalues[s]) * Math.Tanh(quantum / (2 * thermal))));
            FreeEnergy += quantum / 2 + thermal * Math.Log(1 - Math.Exp(-quantum / thermal));
            if (eigenvalues[s] < 0) ImaginaryModes++;
        }
    }

    /// <summary>Σ_s ħω/2 + k_BT ln(1 − exp(−ħω/k_BT)) over the modes that move, in eV per supercell.</summary>
    public double FreeEnergy { get; }

    /// <summary>The number of imaginary modes above the cutoff.</summary>
    public int ImaginaryModes { get; }

    /// <summary>Draws independent supercells. The same seed gives the same ones.</summary>
    public DisplacementSet Draw(int count, int seed) => DrawWithEnergies(count, new(seed)).Supercells;

    /// <summary>Also gives each supercell's energy ½ Σ |ω²| Q² in the harmonic well from which it is drawn, in eV.</summary>
    internal (DisplacementSet Supercells, double[] Energies) DrawWithEnergies(int count, Random random)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        int size = amplitudes.Length;
        Limits.RequireDoubles(8.0 * size * count, "the thermal displacements", "ask for fewer supercells.");
        // Noise on the atoms, projected onto the modes, gives the same displacements whichever basis a degenerate set has.
        var noise = new DenseView([.. Normal.Samples(random, 0, 1).Take(count * size)], count, size);
        var coordinates = Dense.Multiply(noise, patterns.T);
        var energies = new double[count];
        for (int i = 0; i < count; i++)
            for (int s = 0; s < size; s++) energies[i] += 0.5 * Math.Abs(eigenvalues[s]) * Math.Pow(coordinates[i, s] *= amplitudes[s], 2);
        var moves = Dense.Multiply(coordinates, patterns);
        for (int i = 0; i < count; i++) TensorPrimitives.Divide(moves.Row(i), rootMasses, moves.Row(i));
        return (new(size / 3, [.. moves.Data.Chunk(size).Select(row => DisplacedCell.FromVectors(row.Chunk(3).Select(u => Vec3.From(u))))]), energies);
    }

    /// <summary>Φ/√(m m′), made symmetric and with the translations projected out, so that a broken sum rule cannot give them a frequency.</summary>
    private DenseView MassWeighted(HarmonicConstants constants)
    {
        int size = rootMasses.Length;
        DenseView matrix = DenseView.Zeros(size, size), shifts = DenseView.Zeros(3, size);
        double norm = TensorPrimitives.Norm<double>(rootMasses) / Math.Sqrt(3);
        for (int i = 0; i < size; i++) shifts[i % 3, i] = rootMasses[i] / norm;
        for (int i = 0; i < size; i += 3)
            for (int j = 0; j < size; j += 3)
            {
                var block = 0.5 / (rootMasses[i] * rootMasses[j]) * (constants[i / 3, j / 3] + constants[j / 3, i / 3].Transpose());
                for (int k = 0; k < 9; k++) matrix[i + k / 3, j + k % 3] = block[k / 3, k % 3];
            }
        Dense.AddProduct(-1, shifts.T, Dense.Multiply(shifts, matrix), matrix);
        Dense.AddProduct(-1, Dense.Multiply(matrix, shifts.T), shifts, matrix);
        return matrix;
    }
}
