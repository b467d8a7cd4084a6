using System.Numerics;
using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>The q-points whose waves fit the supercell. There the force constants give the modes without interpolation.</summary>
internal static class CommensuratePoints
{
    /// <summary>One for each primitive cell of the supercell, in the first zone, starting with Γ.</summary>
    public static Vec3[] Of(CellSet cells)
    {
        var matrix = cells.PrimitiveToSupercell.Transpose();
        var (classes, inverse, zone) = (new LatticeQuotient(matrix), ((Mat3)matrix).Inverse(), new BrillouinZone(cells.Primitive.Lattice));
        var points = new Vec3[classes.Count];
        for (int n = 0; n < points.Length; n++)
        {
            var q = (inverse * classes.PointAt(n)).Centre();
            points[n] = q + zone.StepInto(q);
        }

        return points;
    }

    /// <summary>exp(2πi q·r) at each supercell atom.</summary>
    public static void Phases(CellSet cells, Vec3 q, Span<Complex> phases)
    {
        for (int atom = 0; atom < phases.Length; atom++)
        {
            var position = cells.PrimitiveToSupercell * cells.Supercell.Atoms[atom].Position;
            phases[atom] = Complex.FromPolarCoordinates(1, Math.Tau * q.Dot(position));
        }
    }
}
