using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Tests.ForceConstants;

/// <summary>Small supercells, made-up invariant constants for them, and their forces by the plain Taylor sum.</summary>
internal static class Samples
{
    public static string[] Names => ["silicon", "wurtzite", "triclinic", "uncentred"];

    public static (CellSet Cells, CrystalSymmetry Symmetry) Of(string name) =>
        WithSymmetry(
            name switch
            {
                "silicon" => new(Structures.PrimitiveSilicon(), IntMat3.Diagonal(2, 2, 2), Mat3.Identity),
                "wurtzite" => new(Structures.Wurtzite(), IntMat3.From([2, 1, 0, 1, 2, 0, 0, 0, 1]), Mat3.Identity),
                "hexagonal" => new(Structures.Wurtzite(), IntMat3.Diagonal(3, 3, 1), Mat3.Identity),
                "triclinic" => new(Structures.Triclinic(), IntMat3.From([2, 1, 0, 0, 1, 0, 0, 0, 1]), Mat3.Identity),
                _ => new(Structures.RockSalt(), IntMat3.Diagonal(1, 1, 2), Mat3.Identity),
            }
        );

    public static (CellSet Cells, CrystalSymmetry Symmetry) WithSymmetry(CellSet cells) =>
        (cells, CrystalSymmetry.OfSupercell(cells));

    public static HarmonicConstants NoisyHarmonic(CellSet cells) =>
        HarmonicConstants.FromCompact(cells, Noise(9 * cells.Primitive.Count * cells.Supercell.Count));

    public static CubicConstants NoisyCubic(CellSet cells) =>
        CubicConstants.FromCompact(
            cells,
            Noise(27 * cells.Primitive.Count * cells.Supercell.Count * cells.Supercell.Count)
        );

    public static double[] Noise(int count)
    {
        var random = new Random(count);
        return [.. Enumerable.Range(0, count).Select(_ => 2 * random.NextDouble() - 1)];
    }

    public static DisplacementSet WithForces(
        DisplacementSet set,
        HarmonicConstants harmonic,
        CubicConstants? cubic = null
    ) =>
        set with
        {
            Cells =
            [
                .. set.Cells.Select(cell =>
                    cell with
                    {
                        Forces = [.. Enumerable.Range(0, set.AtomCount).Select(i => Force(i, cell, harmonic, cubic))],
                    }
                ),
            ],
        };

    public static double Difference(ReadOnlySpan<double> a, ReadOnlySpan<double> b) =>
        a.ToArray().Zip(b.ToArray(), (x, y) => Math.Abs(x - y)).Max();

    private static Vec3 Force(int atom, DisplacedCell cell, HarmonicConstants harmonic, CubicConstants? cubic)
    {
        Vec3 force = default;
        foreach (var (j, u) in cell.Moves)
        {
            force -= harmonic[atom, j] * u;
            if (cubic is null)
                continue;
            foreach (var (k, v) in cell.Moves)
            {
                var block = cubic[atom, j, k];
                force -=
                    0.5
                    * new Vec3(
                        u.Dot(Mat3.From(block) * v),
                        u.Dot(Mat3.From(block[9..]) * v),
                        u.Dot(Mat3.From(block[18..]) * v)
                    );
            }
        }

        return force;
    }
}
