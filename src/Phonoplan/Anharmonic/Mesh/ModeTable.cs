using System.Numerics;
using System.Runtime.CompilerServices;
using Phonoplan.Crystals;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Anharmonic;

/// <summary>Modes in the form that the kernels read: on a mesh, on a shifted mesh, or at one point.</summary>
internal sealed unsafe class ModeTable
{
    /// <summary>ħ/2mω in Å², for 1 amu and 1 THz.</summary>
    public const double ZeroPointArea =
        Units.EvPerTerahertz * Units.JoulePerEv * 1e-4 / (8 * Math.PI * Math.PI * Units.KilogramPerAmu);

    private readonly Modes modes;
    private readonly AlignedBuffer energies;
    private readonly bool[] hasDegeneracy;
    private readonly double cutoff;
    private readonly bool isReduced;
    private readonly int stride;

    /// <param name="grid">The mesh.</param>
    /// <param name="modes">
    /// Modes that nobody else holds: their eigenvectors are turned into amplitudes in place.
    /// </param>
    /// <param name="primitive">The cell; null if the modes hold amplitudes already.</param>
    /// <param name="cutoff">Modes at or below this frequency get no amplitude.</param>
    /// <param name="isReduced">
    /// Whether the modes are those of the mesh itself, so that a star has one set of frequencies.
    /// </param>
    public ModeTable(ZoneGrid grid, Modes modes, Crystal? primitive, double cutoff, bool isReduced = false)
    {
        Grid = grid;
        this.modes = modes;
        this.cutoff = cutoff;
        this.isReduced = isReduced;
        Bands = modes.BandCount;
        stride = (Bands + 7) & ~7; // Whole vectors of eight.
        energies = new(modes.Count * stride);
        hasDegeneracy = new bool[modes.Count];
        energies.Span.Fill(double.NaN);
        for (int point = 0; point < modes.Count; point++)
            Prepare(point, primitive);
    }

    public ZoneGrid Grid { get; }

    public int Bands { get; }

    /// <summary>The number of distinct sets of frequencies.</summary>
    public int ClassCount => isReduced ? Grid.Irreducible.Length : modes.Count;

    /// <summary>exp(2πi turns).</summary>
    public static Complex Phase(double turns)
    {
        var (sin, cos) = Math.SinCos(2 * Math.PI * turns);
        return new(cos, sin);
    }

    /// <summary>A table of one of these points.</summary>
    public ModeTable Pick(int point)
    {
        var one = new Modes([Q(point)], Bands, new() { Eigenvectors = true });
        Frequencies(point).CopyTo(one.FrequencyTable);
        Amplitudes(point).CopyTo(one.VectorTable);
        return new(Grid, one, primitive: null, cutoff);
    }

    public int ClassOf(int point) => isReduced ? Grid.ClassOf(point) : point;

    public Vec3 Q(int point) => modes.QPoints[point];

    public ReadOnlySpan<double> Frequencies(int point) => modes.Frequencies(point);

    /// <summary>The frequencies, with NaN for those at or below the cutoff.</summary>
    public double[] ActiveFrequencies(int point)
    {
        double[] active = [.. Frequencies(point)];
        for (int band = 0; band < Bands; band++)
        {
            if (!(active[band] > cutoff))
                active[band] = double.NaN;
        }

        return active;
    }

    /// <summary>The frequencies, with zero for imaginary ones, padded with NaN to whole vectors.</summary>
    public double* Energies(int point) => energies.Start + (long)point * stride;

    /// <summary>
    /// u[band, atom, axis] = √(ħ/2mω) e exp(2πi q·r), in Å. With that phase, u is the same at q and q + G.
    /// </summary>
    public ReadOnlySpan<Complex> Amplitudes(int point) =>
        modes.VectorTable.AsSpan(point * Bands * Bands, Bands * Bands);

    public bool HasDegeneracy(int point) => hasDegeneracy[point];

    /// <summary>The run of degenerate bands to which a band belongs.</summary>
    public (int Start, int End) DegenerateSet(int point, int band)
    {
        if (!hasDegeneracy[point])
            return (band, band + 1);
        int start = 0;
        while (true)
        {
            int end = Modes.DegenerateEnd(Frequencies(point), start);
            if (end > band)
                return (start, end);
            start = end;
        }
    }

    /// <summary>Replaces values [anything, band, inner] by their means over each degenerate set of a point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Average(int point, Span<double> values, int inner)
    {
        for (int start = 0, end; start < Bands; start = end)
        {
            end = Modes.DegenerateEnd(Frequencies(point), start);
            if (end == start + 1)
                continue;
            for (int outer = 0; outer < values.Length; outer += Bands * inner)
            {
                // The sum builds up in the last band, and its mean is copied back from there.
                var set = values.Slice(outer + start * inner, (end - start) * inner);
                for (int i = inner; i < set.Length; i++)
                    set[i] += set[i - inner];
                double share = 1.0 / (end - start);
                foreach (ref double total in set[^inner..])
                    total *= share;
                for (int i = set.Length - inner - 1; i >= 0; i--)
                    set[i] = set[i + inner];
            }
        }
    }

    /// <summary>
    /// A function of frequency and temperature as [temperature][class, band]; zero at or below the cutoff.
    /// </summary>
    public double[][] Tabulate(ScatteringConditions conditions, Func<double, int, double> function)
    {
        var table = new double[conditions.Temperatures.Length][];
        for (int t = 0; t < table.Length; t++)
        {
            table[t] = new double[ClassCount * Bands];
            for (int mode = 0; mode < table[t].Length; mode++)
            {
                int point = isReduced ? Grid.Irreducible[mode / Bands] : mode / Bands;
                double frequency = Frequencies(point)[mode % Bands];
                if (frequency > cutoff)
                    table[t][mode] = function(frequency, t);
            }
        }

        return table;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Prepare(int point, Crystal? primitive)
    {
        var frequencies = Frequencies(point);
        var vectors = modes.VectorTable.AsSpan(point * Bands * Bands, Bands * Bands);
        for (int band = 0; band < Bands; band++)
        {
            // What rounding leaves of the acoustic modes at Γ differs between processors.
            Energies(point)[band] = frequencies[band] < Modes.ZeroFrequency ? 0 : frequencies[band];
            hasDegeneracy[point] |= Modes.DegenerateEnd(frequencies, band) > band + 1;
        }

        for (int atom = 0; atom < primitive?.Count; atom++)
        {
            var phase = Phase(Q(point).Dot(primitive.Atoms[atom].Position));
            for (int band = 0; band < Bands; band++)
            {
                double meanSquare = ZeroPointArea / (primitive.Atoms[atom].Mass * frequencies[band]);
                var factor = frequencies[band] > cutoff ? Math.Sqrt(meanSquare) * phase : default;
                foreach (ref var component in vectors.Slice(band * Bands + 3 * atom, 3))
                    component *= factor;
            }
        }
    }
}
