using System.Numerics;
using Phonoplan.Crystals;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Volume;

/// <summary>
/// Mode Grüneisen parameters γ = −∂ln ν/∂ln V = −⟨e|D₊ − D₋|e⟩ / (2 ω² ε), from a crystal at three volumes.
/// </summary>
/// <remarks>
/// ε = (V₊ − V₋)/V. Within degenerate modes D₊ − D₋ is diagonalised, so the result does not depend on their basis.
/// </remarks>
public sealed class GruneisenModel
{
    // Far more than a finite difference can bear, and far less than another structure or setting gives.
    private const double MostStrain = 0.15;
    private const double MostRotation = 0.01;
    private const double MostShiftAngstrom = 0.5;

    // Relative: volumes that differ by less are one volume, written twice.
    private const double SameVolume = 1e-6;

    // In amu: masses that differ by less are one mass, written with four decimals.
    private const double SameMass = 1e-4;

    private readonly DynamicalMatrix expanded;
    private readonly DynamicalMatrix compressed;

    /// <summary>Checks that the three belong together.</summary>
    /// <param name="reference">The crystal at the volume of interest.</param>
    /// <param name="expanded">The same crystal, a little larger.</param>
    /// <param name="compressed">The same crystal, a little smaller.</param>
    /// <param name="strain">ε, for a deformation that is not a change of volume.</param>
    /// <exception cref="RefusalException">
    /// The cells differ in more than a small strain, or the reference is not between the others.
    /// </exception>
    public GruneisenModel(
        DynamicalMatrix reference,
        DynamicalMatrix expanded,
        DynamicalMatrix compressed,
        double? strain = null
    )
    {
        Reference = reference;
        this.expanded = expanded;
        this.compressed = compressed;
        RequireStrainedCopy(expanded, "second");
        RequireStrainedCopy(compressed, "third");
        double volume = reference.Primitive.Lattice.Volume;
        double plus = expanded.Primitive.Lattice.Volume;
        double minus = compressed.Primitive.Lattice.Volume;
        if (strain is null && !((plus - volume) * (volume - minus) > Math.Pow(SameVolume * volume, 2)))
            throw new RefusalException(
                FormattableString.Invariant(
                    $"the first volume, {volume:F4} Å³, is not between the other two, {plus:F4} and {minus:F4} Å³."
                ),
                "give the cells in the order reference, expanded, compressed."
            );
        Strain = strain ?? (plus - minus) / volume;
        if (Strain == 0 || !double.IsFinite(Strain))
            throw new RefusalException(
                "the strain is zero.",
                "give the strain of the second cell less that of the third."
            );
        Imbalance = strain is null ? (plus + minus - 2 * volume) / (plus - minus) : 0;
    }

    /// <summary>The crystal at the volume of interest.</summary>
    public DynamicalMatrix Reference { get; }

    /// <summary>ε, the strain between the other two.</summary>
    public double Strain { get; }

    /// <summary>
    /// How far the reference is from midway between the volumes, from −1 to 1. The error is of second order in ε only
    /// when it is zero.
    /// </summary>
    public double Imbalance { get; }

    /// <summary>The parameters at some q-points, with Γ approached along a direction if one is given.</summary>
    public GruneisenModes At(ImmutableArray<Vec3> qPoints, Vec3? gammaDirection = null) =>
        Differentiate(
            Reference.Solve(qPoints, new() { Eigenvectors = true, GammaDirection = gammaDirection }),
            gammaDirection,
            isPath: false
        );

    /// <summary>The parameters at the irreducible points of a grid.</summary>
    /// <remarks>Rotations that one of the three matrices lacks are left out, so there can be more points.</remarks>
    /// <exception cref="ArgumentException">The grid is on the lattice of none of the three cells.</exception>
    public GruneisenMesh OnMesh(ReducedGrid points)
    {
        if (!points.Grid.IsOn(expanded.Primitive.Lattice) && !points.Grid.IsOn(compressed.Primitive.Lattice))
            points.Grid.RequireOn(Reference.Primitive.Lattice, nameof(points));
        if (points.Offered.Length > 1)
            points = points.Within(Reference.Rotations).Within(expanded.Rotations).Within(compressed.Rotations);
        return new(points, At(points.QPoints(0, points.Count)));
    }

    /// <summary>The parameters along a path, each band following its eigenvector through crossings.</summary>
    public GruneisenBands Along(IEnumerable<BandSegment> path)
    {
        var bands = BandStructure.Compute(Reference, path, connect: true);
        return new(
            bands,
            [
                .. bands.Panels.Select(panel =>
                    Differentiate(panel.Modes, panel.Segment.To - panel.Segment.From, isPath: true)
                ),
            ]
        );
    }

    private static List<int[]> DegenerateSets(ReadOnlySpan<double> frequencies)
    {
        double[] sorted = frequencies.ToArray();
        int[] order = [.. Enumerable.Range(0, sorted.Length)];
        Array.Sort(sorted, order);
        var sets = new List<int[]>();
        for (int start = 0; start < sorted.Length; start += sets[^1].Length)
            sets.Add(order[start..Modes.DegenerateEnd(sorted, start)]);
        return sets;
    }

    private GruneisenModes Differentiate(Modes modes, Vec3? gammaDirection, bool isPath)
    {
        int n = modes.BandCount;
        var values = new double[modes.Count * n];
        var direction = gammaDirection is { MaxAbs: > 0 } ? gammaDirection : null;
        Workers.For(modes.Count, point => Fill(modes, point, direction, values.AsSpan(point * n, n)));
        if (isPath)
            FollowBands(modes, values);
        return new(modes, values);
    }

    // Along a path, the values of degenerate modes go to the bands in the order that those have at the point beside.
    private static void FollowBands(Modes modes, double[] values)
    {
        int n = modes.BandCount;
        for (int point = 0; point < modes.Count; point++)
        {
            int beside = point == 0 ? 1 : point - 1;
            foreach (int[] set in DegenerateSets(modes.Frequencies(point)))
            {
                int[] bands = [.. set.OrderBy(band => values[beside * n + band])];
                double[] rising = [.. set.Select(band => values[point * n + band]).Order()];
                for (int i = 0; i < bands.Length; i++)
                    values[point * n + bands[i]] = rising[i];
            }
        }
    }

    private void Fill(Modes modes, int point, Vec3? gammaDirection, Span<double> gruneisen)
    {
        int n = modes.BandCount;
        var q = modes.QPoints[point];
        Complex[] change = expanded.At(q, gammaDirection);
        Complex[] before = compressed.At(q, gammaDirection);
        Complex[] image = new Complex[n];
        for (int i = 0; i < change.Length; i++)
            change[i] -= before[i];
        foreach (int[] set in DegenerateSets(modes.Frequencies(point)))
        {
            var block = new Complex[set.Length * set.Length];
            var shifts = new double[set.Length];
            for (int b = 0; b < set.Length; b++)
            {
                var vector = modes.Eigenvector(point, set[b]);
                Array.Clear(image);
                for (int i = 0; i < n; i++)
                {
                    for (int j = 0; j < n; j++)
                        image[i] += change[i * n + j] * vector[j];
                }
                for (int a = 0; a < set.Length; a++)
                {
                    for (int i = 0; i < n; i++)
                        block[a * set.Length + b] += Complex.Conjugate(modes.Eigenvector(point, set[a])[i]) * image[i];
                }
            }

            HermitianEigen.Solve(block, shifts);
            for (int a = 0; a < set.Length; a++)
            {
                double frequency = modes.Frequencies(point)[set[a]] / Reference.FrequencyScale;
                double omega = frequency / Units.TerahertzPerRootEigenvalue;
                gruneisen[set[a]] =
                    Math.Abs(frequency) < Modes.ZeroFrequency ? 0 : -shifts[a] / (2 * omega * Math.Abs(omega) * Strain);
            }
        }
    }

    private void RequireStrainedCopy(DynamicalMatrix other, string which)
    {
        if (Difference(other) is { } fault)
            throw new RefusalException(
                $"unlike the first cell, the {which} {fault}.",
                "use one crystal at three nearby volumes, set up and computed in the same way."
            );
    }

    // What sets a crystal apart from the reference, other than a small strain; null if nothing does.
    private string? Difference(DynamicalMatrix other)
    {
        var first = Reference.Primitive;
        var cell = other.Primitive;
        static bool AreAlike(Atom a, Atom b) => a.Element == b.Element && Math.Abs(a.Mass - b.Mass) < SameMass;
        if (cell.Count != first.Count || cell.Atoms.Zip(first.Atoms, AreAlike).Contains(false))
            return $"has other atoms, masses or atom order ({cell.Formula} against {first.Formula})";
        if (other.Constants.Cells.PrimitiveToSupercell != Reference.Constants.Cells.PrimitiveToSupercell)
            return "has another supercell";

        var deformation = first.Lattice.Vectors.Inverse() * cell.Lattice.Vectors;
        double rotation = (deformation - deformation.Transpose()).MaxAbs / 2;
        if ((deformation - Mat3.Identity).MaxAbs > MostStrain || rotation > MostRotation)
            return "has a turned or quite different lattice";

        double Shift(Atom a, Atom b) => first.Lattice.ToCartesian((a.Position - b.Position).Centre()).Length;
        if (cell.Atoms.Zip(first.Atoms, Shift).Max() > MostShiftAngstrom)
            return "has its atoms in other places";
        if ((other.Born is null) != (Reference.Born is null))
            return other.Born is null ? "has no Born charges" : "has Born charges";
        return null;
    }
}
