using System.Numerics;
using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Symmetry;

/// <summary>
/// A crystal with a finite translation group: the translations of a primitive cell, made periodic in a supercell.
/// </summary>
/// <remarks>It is immutable: rotating it or shifting an atom gives a new one. Reduced positions refer to the supercell,
/// and q-points to the primitive cell.</remarks>
public sealed class CrystalFtg
{
    // How far from orthogonal a rotation typed with seven digits can be.
    private const double TypedRotation = 1e-6;

    // In Å: far under any bond, so that a position belongs to one atom at most.
    private const double MostTolerance = 0.1;

    private readonly CellSet cells;
    private readonly PositionIndex index;

    private CrystalFtg(
        CellSet cells,
        ImmutableArray<string> orbitals,
        PointGroup? pointGroup,
        ImmutableArray<Vec3> shifts
    )
    {
        this.cells = cells;
        OrbitalNames = orbitals;
        PointGroup = pointGroup;
        Shifts = shifts;
        Structure = cells.Supercell.Displace(shifts.AsSpan());
        index = new(Structure, Tolerance);
        AtomMap = [.. Enumerable.Range(0, Structure.Count).Select(cells.PrimitiveOf)];
        Translations =
        [
            .. cells.Supercell.Atoms.Select(
                (atom, i) => (SupercellMatrix * atom.Position - Primitive.Atoms[AtomMap[i]].Position).Round()
            ),
        ];
    }

    /// <summary>The primitive cell.</summary>
    public Crystal Primitive => cells.UnitCell;

    /// <summary>The supercell, with any shifts of its atoms.</summary>
    public Crystal Structure { get; }

    /// <summary>The supercell's vectors, as columns in the primitive basis.</summary>
    public IntMat3 SupercellMatrix => cells.SupercellMatrix;

    /// <summary>The inverse of <see cref="SupercellMatrix"/>.</summary>
    public Mat3 InverseSupercellMatrix => ((Mat3)SupercellMatrix).Inverse();

    /// <summary>The distance, in Å, within which two positions count as one.</summary>
    public double Tolerance => cells.Tolerance;

    /// <summary>The point group that the crystal was given, if any.</summary>
    public PointGroup? PointGroup { get; }

    /// <summary>The labels of the species, in order of appearance.</summary>
    public ImmutableArray<string> SpeciesNames => [.. Primitive.Atoms.Select(atom => atom.Label).Distinct()];

    /// <summary>The reduced positions of the supercell's atoms, by species.</summary>
    public IReadOnlyDictionary<string, ImmutableArray<Vec3>> Atoms =>
        Structure
            .Atoms.GroupBy(atom => atom.Label, atom => atom.Position)
            .ToDictionary(species => species.Key, species => species.ToImmutableArray());

    /// <summary>The orbitals that each atom carries, such as p_x, p_y and p_z.</summary>
    public ImmutableArray<string> OrbitalNames { get; }

    /// <summary>Every orbital of every atom of the supercell.</summary>
    public ImmutableArray<(int Atom, string Orbital)> Orbitals =>
        [.. from atom in Enumerable.Range(0, Structure.Count) from name in OrbitalNames select (atom, name)];

    /// <summary>For each supercell atom, the primitive atom of which it is a copy.</summary>
    public ImmutableArray<int> AtomMap { get; }

    /// <summary>For each supercell atom, the primitive lattice vector from that primitive atom to its site.</summary>
    public ImmutableArray<Int3> Translations { get; }

    /// <summary>For each supercell atom, how far it has been shifted from its site: Cartesian, in Å.</summary>
    public ImmutableArray<Vec3> Shifts { get; }

    /// <summary>Repeats a primitive cell.</summary>
    /// <param name="primitive">The cell.</param>
    /// <param name="supercellMatrix">
    /// The supercell's vectors, as columns in its basis. The default is the identity.
    /// </param>
    /// <param name="orbitals">
    /// Shells (s, p, d, f) or single orbitals, for every atom. The default, p, stands for the three displacements.
    /// </param>
    /// <param name="pointGroup">A point group to keep with the crystal.</param>
    /// <param name="tolerance">The distance, in Å, within which two positions count as one.</param>
    /// <exception cref="RefusalException">
    /// The matrix is singular or too large, atoms overlap, or an orbital is unknown.
    /// </exception>
    public static CrystalFtg FromPrimitive(
        Crystal primitive,
        IntMat3? supercellMatrix = null,
        IEnumerable<string>? orbitals = null,
        PointGroup? pointGroup = null,
        double tolerance = 1e-6
    )
    {
        if (!(tolerance > 0 && tolerance <= MostTolerance))
            throw new RefusalException("the tolerance is not between 0 and 0.1 Å.", "give a value such as 1e-6.");
        primitive.RequireSeparateAtoms();
        var cells = new CellSet(primitive, supercellMatrix ?? IntMat3.Identity, Mat3.Identity, tolerance);
        return new(cells, OrbitalShells.Expand(orbitals ?? ["p"]), pointGroup, [.. new Vec3[cells.Supercell.Count]]);
    }

    /// <summary>A primitive cell from the positions of each species, for <see cref="FromPrimitive"/>.</summary>
    /// <param name="lattice">The lattice.</param>
    /// <param name="atoms">Each species' name, an element's symbol with or without a number, and its positions.</param>
    /// <param name="areReduced">
    /// Whether the positions are reduced coordinates. Otherwise they are Cartesian, in Å.
    /// </param>
    public static Crystal CellOf(
        Lattice lattice,
        IEnumerable<KeyValuePair<string, Vec3[]>> atoms,
        bool areReduced = true
    )
    {
        Atom AtomAt(string label, Vec3 position)
        {
            var element = Element.Of(label.TrimEnd([.. "0123456789_"]));
            return new(element, areReduced ? position : lattice.ToReduced(position)) { Label = label };
        }

        return new(lattice, from species in atoms from position in species.Value select AtomAt(species.Key, position));
    }

    /// <summary>The present structure taken as a primitive cell, with the identity as its supercell matrix.</summary>
    public CrystalFtg AsPrimitive() => FromPrimitive(Structure, null, OrbitalNames, PointGroup, Tolerance);

    /// <summary>An equal crystal.</summary>
    public CrystalFtg Copy() => WithShifts(Shifts);

    /// <summary>
    /// For each reduced position, the atom that a vector of the supercell's lattice takes there, and that vector.
    /// </summary>
    public ImmutableArray<AtomImage> FindAtoms(params IEnumerable<Vec3> positions) => [.. positions.Select(FindAtom)];

    /// <summary>
    /// The Bloch sums Σ_t exp(2πi q·t) |atom + t, orbital⟩/√n over the n translations, for each orbital of each
    /// primitive atom.
    /// </summary>
    /// <returns>
    /// Orthonormal vectors, indexed [supercell atom, orbital]; with p orbitals the second index is the Cartesian axis.
    /// </returns>
    /// <exception cref="RefusalException">The q-point does not fit the supercell.</exception>
    public IReadOnlyDictionary<(int Atom, string Orbital), ImmutableArray<Complex>> BasisAt(
        Fraction q1,
        Fraction q2,
        Fraction q3
    )
    {
        Fraction Turns(Int3 translation) => q1 * translation.X + q2 * translation.Y + q3 * translation.Z;
        if (Enumerable.Range(0, 3).Any(axis => Turns(SupercellMatrix.Column(axis)).Denominator != 1))
            throw new RefusalException(
                $"q = ({q1}, {q2}, {q3}) does not fit the supercell {SupercellMatrix}.",
                "choose a commensurate q-point, or a larger supercell."
            );
        int width = OrbitalNames.Length;
        Limits.RequireDoubles(
            2.0 * Primitive.Count * Structure.Count * width * width,
            "the basis at this q-point",
            "use a smaller cell or fewer orbitals."
        );
        Complex[] waves =
        [
            .. Translations
                .Select(Turns)
                .Select(turns => double.SinCosPi(2.0 * (turns.Numerator % turns.Denominator) / turns.Denominator))
                .Select(phase => new Complex(phase.CosPi, phase.SinPi) / Math.Sqrt(cells.CellCount)),
        ];
        var basis = new Dictionary<(int Atom, string Orbital), ImmutableArray<Complex>>();
        for (int atom = 0; atom < Primitive.Count; atom++)
        {
            for (int orbital = 0; orbital < width; orbital++)
            {
                var sum = new Complex[waves.Length * width];
                for (int copy = 0; copy < waves.Length; copy++)
                {
                    if (AtomMap[copy] == atom)
                        sum[copy * width + orbital] = waves[copy];
                }

                basis.Add((atom, OrbitalNames[orbital]), [.. sum]);
            }
        }

        return basis;
    }

    /// <summary>
    /// The images of the supercell's atoms that are nearest a reduced position. Their weights add up to the number of
    /// atoms.
    /// </summary>
    public ImmutableArray<WignerSeitzAtom> WignerSeitzCell(Vec3 centre)
    {
        if (!(centre.MaxAbs < Crystal.FarthestCoordinate))
            throw new RefusalException(
                $"the centre {centre} is nowhere near the cell.",
                "give its reduced coordinates."
            );
        var nearest = new NearestImages(Structure.Lattice);
        var images = new List<Vec3>();
        var found = new List<WignerSeitzAtom>();
        for (int atom = 0; atom < Structure.Count; atom++)
        {
            var apart = Structure.Lattice.ToCartesian(Structure.Atoms[atom].Position - centre);
            images.Clear();
            nearest.AddAll(apart, Tolerance, images);
            foreach (var image in images)
            {
                var translation = Translations[atom] + Primitive.Lattice.ToReduced(image - apart).Round();
                found.Add(new(AtomMap[atom], translation, Weight: 1.0 / images.Count));
            }
        }

        return [.. found];
    }

    /// <summary>The crystal turned as a whole, with its lattice, shifts and moments: r → R r.</summary>
    /// <exception cref="RefusalException">The Cartesian matrix R is not orthogonal.</exception>
    public CrystalFtg Rotate(Mat3 rotation)
    {
        if (!((rotation * rotation.Transpose() - Mat3.Identity).MaxAbs < TypedRotation))
            throw new RefusalException(
                "the rotation matrix is not orthogonal.",
                "give the rotation in Cartesian coordinates, to at least seven digits."
            );
        Atom TurnMoment(Atom atom)
        {
            if (atom.Moment is not { IsCollinear: false } moment)
                return atom;
            var axial = Math.Sign(rotation.Determinant) * (rotation * moment.Vector);
            return atom with { Moment = MagneticMoment.NonCollinear(axial) };
        }

        var lattice = new Lattice(Primitive.Lattice.Vectors * rotation.Transpose());
        var turned = new Crystal(lattice, Primitive.Atoms.Select(TurnMoment));
        return FromPrimitive(turned, SupercellMatrix, OrbitalNames, PointGroup, Tolerance)
            .WithShifts([.. Shifts.Select(shift => rotation * shift)]);
    }

    /// <summary>The crystal with one supercell atom moved by a Cartesian vector, in Å.</summary>
    public CrystalFtg ShiftAtom(int atom, Vec3 shift)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)atom, (uint)Shifts.Length, nameof(atom));
        return WithShifts(Shifts.SetItem(atom, Shifts[atom] + shift));
    }

    /// <summary>The crystal with one supercell atom moved by the same distance, in Å, along x, y and z.</summary>
    public CrystalFtg ShiftAtom(int atom, double shift) => ShiftAtom(atom, new Vec3(shift, shift, shift));

    /// <summary>
    /// The values that define the crystal, by name: primitive, supercell_matrix, orbitals, point_group, tolerance and
    /// shifts.
    /// </summary>
    public IReadOnlyDictionary<string, object?> ToDictionary() =>
        new Dictionary<string, object?>
        {
            ["primitive"] = Primitive,
            ["supercell_matrix"] = SupercellMatrix,
            ["orbitals"] = OrbitalNames,
            ["point_group"] = PointGroup?.Schoenflies,
            ["tolerance"] = Tolerance,
            ["shifts"] = Shifts,
        };

    internal CrystalFtg WithShifts(ImmutableArray<Vec3> shifts) => new(cells, OrbitalNames, PointGroup, shifts);

    private AtomImage FindAtom(Vec3 position)
    {
        int atom = position.IsFinite ? index.Find(position) : -1;
        return atom < 0 ? new(-1, default) : new(atom, (position - Structure.Atoms[atom].Position).Round());
    }
}
