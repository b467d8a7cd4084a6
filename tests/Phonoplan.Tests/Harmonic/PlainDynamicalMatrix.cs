using System.Numerics;
using Phonoplan.ForceConstants;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Tests.Harmonic;

/// <summary>The dynamical matrix as its formulas read, one term at a time.</summary>
internal static class PlainDynamicalMatrix
{
    public static Complex[] Analytic(HarmonicConstants constants, Vec3 q) => Transform(constants, q, constants.Block);

    public static Complex[] Wang(HarmonicConstants constants, BornCharges born, Vec3 q)
    {
        var cells = constants.Cells;
        var k = q * cells.Primitive.Lattice.Reciprocal;
        return Transform(constants, q, (i, atom) =>
            constants.Block(i, atom) + 1.0 / cells.CellCount * Dipole(constants, born, k, i, cells.PrimitiveOf(atom))
        );
    }

    public static Complex[] GonzeLee(HarmonicConstants constants, BornCharges born, Vec3 q)
    {
        var cells = constants.Cells;
        var exact = CommensuratePoints
            .Of(cells)
            .Select(point => (Q: point, Sum: Ewald(constants, born, point)))
            .ToArray();
        Mat3 ShortRange(int i, int atom)
        {
            var (j, size, part) = (cells.PrimitiveOf(atom), 3 * cells.Primitive.Count, new double[9]);
            foreach (var (point, sum) in exact)
                for (int n = 0; n < 9; n++)
                    part[n] += (
                        sum[(3 * i + n / 3) * size + 3 * j + n % 3] * Phase(-point.Dot(cells.Images[i, atom][0]))
                    ).Real;
            return constants.Block(i, atom) - RootMasses(constants, i, j) / exact.Length * Mat3.From(part);
        }

        return [.. Transform(constants, q, ShortRange).Zip(Ewald(constants, born, q), Complex.Add)];
    }

    private static Complex[] Transform(HarmonicConstants constants, Vec3 q, Func<int, int, Mat3> blockOf)
    {
        var cells = constants.Cells;
        var matrix = new Complex[9 * cells.Primitive.Count * cells.Primitive.Count];
        for (int i = 0; i < cells.Primitive.Count; i++)
        for (int atom = 0; atom < cells.Supercell.Count; atom++)
            foreach (var r in cells.Images[i, atom])
                Add(
                    constants,
                    matrix,
                    i,
                    cells.PrimitiveOf(atom),
                    blockOf(i, atom),
                    Phase(q.Dot(r)) / cells.Images[i, atom].Length
                );
        return matrix;
    }

    private static Complex[] Ewald(HarmonicConstants constants, BornCharges born, Vec3 q)
    {
        var cell = constants.Cells.Primitive;
        double cutoff = Math.Cbrt(900 / (4 * Math.PI * cell.Lattice.Volume)),
            fourLambdaSquared = cutoff * cutoff * born.Dielectric.Trace / 3 / Math.Log(1e10);
        var matrix = new Complex[9 * cell.Count * cell.Count];
        for (int n = 0; n < 15 * 15 * 15; n++)
        {
            var g = new Vec3(n % 15 - 7, n / 15 % 15 - 7, n / 225 - 7);
            var k = (q + g) * cell.Lattice.Reciprocal;
            if ((g * cell.Lattice.Reciprocal).Length >= cutoff || k.Length < 1e-5)
                continue;
            double gaussian = Math.Exp(-k.Dot(born.Dielectric * k) / fourLambdaSquared);
            for (int i = 0; i < cell.Count; i++)
            for (int j = 0; j < cell.Count; j++)
                Add(
                    constants,
                    matrix,
                    i,
                    j,
                    Dipole(constants, born, k, i, j),
                    gaussian * Phase(g.Dot(cell.Atoms[i].Position - cell.Atoms[j].Position))
                );
        }

        return matrix;
    }

    private static Mat3 Dipole(HarmonicConstants constants, BornCharges born, Vec3 k, int i, int j) =>
        4
        * Math.PI
        * born.CoulombFactor
        / constants.Cells.Primitive.Lattice.Volume
        / k.Dot(born.Dielectric * k)
        * Mat3.Outer(k * born.Charges[i], k * born.Charges[j]);

    private static void Add(HarmonicConstants constants, Complex[] matrix, int i, int j, Mat3 block, Complex factor)
    {
        factor /= RootMasses(constants, i, j);
        for (int n = 0; n < 9; n++)
            matrix[(3 * i + n / 3) * 3 * constants.Cells.Primitive.Count + 3 * j + n % 3] +=
                block[n / 3, n % 3] * factor;
    }

    private static double RootMasses(HarmonicConstants constants, int i, int j) =>
        Math.Sqrt(constants.Cells.Primitive.Atoms[i].Mass * constants.Cells.Primitive.Atoms[j].Mass);

    private static Complex Phase(double turns) => Complex.FromPolarCoordinates(1, Math.Tau * turns);
}
