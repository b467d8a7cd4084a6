using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Symmetry;

/// <summary>
/// The type of a space group, and the axes and origin in which its operations are the tabulated ones.
/// </summary>
/// <param name="Number">The number of the type.</param>
/// <param name="Axes">The conventional vectors, as columns in the basis of the group's smallest cell.</param>
/// <param name="Shift">What to add to a position, once it is in the conventional basis.</param>
internal sealed record StandardSetting(int Number, IntMat3 Axes, Vec3 Shift)
{
    // In Å, on the exactly symmetric lattice. Axes that differ at all are put in order, as spglib puts them.
    private const double SameAxis = 1e-11;

    // In Å. Of origins that only arithmetic tells apart, the first is taken. Any of them is a valid one.
    private const double SameShift = 1e-8;

    private static IntMat3 SwapAB => IntMat3.From([0, 1, 0, 1, 0, 0, 0, 0, -1]);

    /// <summary>
    /// Tries the types of the point group in every conventional basis. Of the bases that fit, the one with the shortest
    /// vectors first wins, then the user's own; at last it is turned, by the crystal's symmetry, closest to the
    /// standard orientation.
    /// </summary>
    public static StandardSetting Find(PrimitiveGroup group, PointGroup pointGroup, Lattice ideal)
    {
        var cell = group.Cell;
        var candidates = ConventionalAxes.Of(
            cell.Lattice,
            StartingBasis(cell),
            group.Operations.Select(operation => operation.Rotation),
            group.Tolerance
        );
        if (candidates.Remove(cell.Repeats))
            candidates.Insert(0, cell.Repeats);

        for (int number = pointGroup.FirstSpaceGroup; number <= pointGroup.LastSpaceGroup; number++)
        {
            string hall = SpaceGroupTable.Rows[number - 1].Hall;
            var generators = HallSymbol.Generators(hall);
            var centring = Centring.PrimitiveMatrix(HallSymbol.Centring(hall))!.Value;
            var fitting = candidates.FindAll(axes => Shifts(group, axes, centring, generators).Count > 0);
            if (fitting.Count == 0)
                continue;

            // An orthorhombic group that leaves only a and b free fits 2 orders × 4 signs; the signs are those of the
            // first fit.
            if (pointGroup.System == CrystalSystem.Orthorhombic && fitting.Distinct().Count() == 8)
                fitting.Insert(1, fitting[0] * SwapAB);
            var best = fitting.Aggregate(
                (first, axes) => IsShorter(ideal, axes, first, pointGroup.System, group.Tolerance) ? axes : first
            );
            var turned = TurnToStandard(ideal, best, hall, group.Tolerance);
            var shifts = Shifts(group, turned, centring, generators);
            return new(number, turned, Nearest(shifts, ideal.Transform(turned), centring, hall));
        }

        throw new RefusalException(
            "the symmetry operations found for this cell fit no space group.",
            "change the symmetry tolerance."
        )
        {
            Remedies = [Remedy.SymmetryTolerance],
        };
    }

    // Ties are broken from the user's basis: for a centred cell, from the first three of its centring vectors and edges
    // that are primitive.
    private static IntMat3 StartingBasis(FoldedCell cell)
    {
        if (cell.Cells.Count > 4)
            return IntMat3.Identity;
        var vectors = new List<Int3>();
        var toGiven = ((Mat3)cell.Repeats).Inverse();
        for (int atom = 1; atom < cell.Crystal.Count; atom++)
        {
            if (cell.SiteOf[atom] != cell.SiteOf[0])
                continue;
            var inGivenCell = CrystalSymmetry.Tidy(toGiven * (cell.CellOf[atom] - cell.CellOf[0]));
            vectors.Add((cell.Repeats * inGivenCell).Round());
        }

        vectors.AddRange([cell.Repeats.Column(0), cell.Repeats.Column(1), cell.Repeats.Column(2)]);
        for (int i = 0; i < vectors.Count; i++)
        {
            for (int j = i + 1; j < vectors.Count; j++)
            {
                for (int k = j + 1; k < vectors.Count; k++)
                {
                    if (Rotations.Columns(vectors[i], vectors[j], vectors[k]) is { Determinant: 1 or -1 } basis)
                        return basis;
                }
            }
        }
        return IntMat3.Identity;
    }

    // Equal point groups and matching generators make equal groups.
    private static List<Vec3> Shifts(
        PrimitiveGroup group,
        IntMat3 axes,
        Mat3 centring,
        List<SymmetryOperation> generators
    )
    {
        var primitive = axes * centring;
        if (!GeometryTolerances.AreSame(primitive, primitive.Round()) || primitive.Round().Determinant != 1)
            return [];
        var equations = new OriginEquations();
        var toConventional = ((Mat3)axes).Inverse();
        foreach (var generator in generators)
        {
            var rotation = (Mat3)(axes * generator.Rotation) * toConventional;
            var own = Array.Find(group.Operations, operation =>
                GeometryTolerances.AreSame(rotation, operation.Rotation)
            );
            if (own is null)
                return [];
            equations.Add(own.Rotation, axes * generator.Translation - own.Translation);
        }

        return equations.Solve().ConvertAll(shift => toConventional * shift);
    }

    private static bool IsShorter(Lattice lattice, IntMat3 axes, IntMat3 than, CrystalSystem system, double tolerance)
    {
        if (system > CrystalSystem.Orthorhombic)
            return false;
        var excess = lattice.Transform(axes).Lengths - lattice.Transform(than).Lengths;
        double total = excess.X + excess.Y + excess.Z;
        if (Math.Abs(total) > tolerance)
            return total < 0;
        return Math.Abs(excess.X) > SameAxis ? excess.X < 0 : excess.Y < -SameAxis;
    }

    private static IntMat3 TurnToStandard(Lattice lattice, IntMat3 axes, string hall, double tolerance)
    {
        static double Norm(Mat3 m) => Math.Sqrt((m * m.Transpose()).Trace);
        var conventional = lattice.Transform(axes);
        var standard = Lattice.FromParameters(conventional.Lengths, conventional.Angles).Vectors;
        var best = IntMat3.Identity;
        double least = Norm(standard);
        foreach (var (rotation, _) in HallSymbol.Operations(hall))
        {
            if (rotation.Determinant < 0)
                continue;
            double distance = Norm(conventional.Transform(rotation).Vectors - standard);
            if (distance < least - tolerance)
            {
                best = rotation;
                least = distance;
            }
        }

        return axes * best;
    }

    // The origin moves as little as it can, and never along a polar direction.
    private static Vec3 Nearest(List<Vec3> shifts, Lattice conventional, Mat3 centring, string hall)
    {
        var operations = HallSymbol.Operations(hall);

        // The mean of the rotations projects onto the polar directions; the rest of the identity, across them.
        Mat3 across = Mat3.Identity;
        foreach (var operation in operations)
            across -= 1.0 / operations.Count * (Mat3)operation.Rotation;
        var best = default(Vec3);
        double least = double.MaxValue;
        foreach (var shift in shifts)
        {
            var inPrimitive = (centring.Inverse() * shift).Centre();
            for (int z = 1; z >= -1; z--)
            {
                for (int y = 1; y >= -1; y--)
                {
                    for (int x = 1; x >= -1; x--)
                    {
                        var image = across * (centring * (inPrimitive + new Vec3(x, y, z)));
                        double length = conventional.ToCartesian(image).Length;
                        if (length < least - SameShift)
                        {
                            best = image;
                            least = length;
                        }
                    }
                }
            }
        }

        return best;
    }
}
