using System.Numerics.Tensors;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Origins;
using Phonoplan.Formats.Text;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Phonopy;

/// <summary>
/// A phonopy.yaml, phonopy_disp.yaml, phonopy_params.yaml or disp.yaml of versions 1 to 4, in Å, eV and amu.
/// </summary>
/// <remarks>The cells and the harmonic data of phono3py's files are read too.</remarks>
public sealed class PhonopyFile
{
    // In Å. However small the symmetry tolerance, a stored site or supercell may be off by this much through rounding.
    private const double SameSite = 1e-3;
    private const double SameSupercell = 1e-4;

    private readonly YamlNode? supercellNode;
    private readonly Crystal? storedSupercell;
    private readonly Crystal? storedPrimitive;
    private readonly BornCharges? born;
    private readonly StoredForceConstants? constants;

    /// <param name="root">The parsed file.</param>
    /// <param name="calculator">The calculator to assume when the file names none.</param>
    /// <param name="prefix">"phonon_" for the second supercell of a phono3py file.</param>
    /// <param name="withDataset">False when the caller reads the displacements itself.</param>
    internal PhonopyFile(YamlNode root, string? calculator = null, string prefix = "", bool withDataset = true)
    {
        if (!root.IsMap || (root.Find("unit_cell") ?? root.Find("lattice")) is null)
            throw root.Refuse(
                "the file holds no unit cell.",
                "name a phonopy_disp.yaml, phonopy.yaml or phonopy_params.yaml."
            );
        var header = root.Find("phonopy") ?? root.Find("phono3py");
        Path = root.Path;
        var named = (header ?? root).Find("calculator") ?? header?.Find("phonoplan_calculator");
        Calculator = named is null ? calculator : CalculatorUnits.CanonicalName(named.Text);
        Units = (header ?? root).Blame(() => CalculatorUnits.Of(Calculator));
        LammpsUnits = header?.Find("lammps_units") is { } style
            ? LammpsUnits.Named(new(Path, style.Line, style.Text))
            : null;
        RequireUnits(root.Find("physical_unit"));

        UnitCell = CellYaml.Read(root.Find("unit_cell") ?? root, Units.Length);
        SupercellMatrix =
            root.Find(prefix + "supercell_matrix") is { } matrix && root.Find("unit_cell") is not null
                ? CellYaml.ReadIntegers(matrix)
                : null;
        PrimitiveMatrix = (root.Find("primitive_matrix") ?? root.Find("primitive_axis"))?.Matrix;
        double? tolerance = header?.Find("symmetry_tolerance")?.Real;
        Tolerance = tolerance is > 0 and < 1 ? tolerance * Units.Length : null;
        supercellNode = root.Find(prefix + "supercell");
        storedSupercell = supercellNode is null ? null : CellYaml.Read(supercellNode, Units.Length);
        storedPrimitive = root.Find("primitive_cell") is { } primitive ? CellYaml.Read(primitive, Units.Length) : null;

        double atoms = storedSupercell?.Count ?? ImpliedAtomCount;
        if (withDataset && atoms >= 1 && atoms <= Limits.Atoms)
            Displacements = DatasetYaml.Read(root, (int)atoms, Units, prefix);
        HoldsOnlySupercell = root.Find("unit_cell") is null && Displacements is not null;
        (born, NacMethod) = NacYaml.Read(root, header, Units);
        constants = root.Find("force_constants") is { } stored ? ReadConstants(stored, OriginStore.Read(root)) : null;
    }

    /// <summary>The file.</summary>
    public string Path { get; }

    /// <summary>The calculator whose units the file is in; null stands for VASP's.</summary>
    public string? Calculator { get; }

    /// <summary>Those units, which FORCE_SETS, FORCE_CONSTANTS and BORN beside the file share.</summary>
    public CalculatorUnits Units { get; }

    /// <summary>The unit cell. A disp.yaml holds only its supercell, which stands here.</summary>
    public Crystal UnitCell { get; }

    /// <summary>The supercell matrix, if stored.</summary>
    public IntMat3? SupercellMatrix { get; }

    /// <summary>The primitive matrix, if stored.</summary>
    public Mat3? PrimitiveMatrix { get; }

    /// <summary>The symmetry tolerance in Å, if stored.</summary>
    public double? Tolerance { get; }

    /// <summary>The displacements, with forces and energies where stored; null when there are none.</summary>
    public DisplacementSet? Displacements { get; }

    /// <summary>"gonze" or "wang", if the file asks for a method of dipole correction.</summary>
    internal string? NacMethod { get; }

    /// <summary>The units of LAMMPS's own files, if the unit cell's file stated them.</summary>
    internal LammpsUnits? LammpsUnits { get; }

    /// <summary>Whether this is a disp.yaml, whose cell is already the supercell of its displacements.</summary>
    internal bool HoldsOnlySupercell { get; }

    internal bool HasForceConstants => constants is not null;

    /// <summary>The atoms that the supercell matrix gives. A wrong matrix may give more than an int holds.</summary>
    internal double ImpliedAtomCount =>
        UnitCell.Count * Math.Abs(((Mat3)(SupercellMatrix ?? IntMat3.Identity)).Determinant);

    /// <summary>Reads a file, plain or packed.</summary>
    /// <param name="path">The file.</param>
    /// <param name="calculator">The calculator to assume when the file names none.</param>
    /// <exception cref="InputException">The file is malformed.</exception>
    public static PhonopyFile Read(string path, string? calculator = null)
    {
        var root = YamlFile.Read(path);
        bool hasSecondSupercell = root.IsMap && root.Find("phonon_supercell_matrix") is not null;
        return new(root, calculator, prefix: hasSecondSupercell ? "phonon_" : "");
    }

    /// <summary>
    /// The stored Born charges for the atoms of a primitive cell, matched by position; null when there are none.
    /// </summary>
    /// <exception cref="InputException">The charges belong to another crystal.</exception>
    public BornCharges? BornFor(CellSet cells)
    {
        if (born is null)
            return null;
        if (storedPrimitive?.Count == born.Charges.Length)
        {
            var sites = new PositionIndex(storedPrimitive, Math.Max(cells.Tolerance, SameSite));
            int SiteOf(int atom) =>
                sites.Find(storedPrimitive.Lattice.ToReduced(cells.Primitive.CartesianPosition(atom)));
            int[] match = [.. Enumerable.Range(0, cells.Primitive.Count).Select(SiteOf)];
            if (!match.Contains(-1))
                return born with { Charges = [.. match.Select(site => born.Charges[site])] };
        }

        if (born.Charges.Length != cells.Primitive.Count)
            throw new InputException(
                Path,
                0,
                $"the file has Born charges for {born.Charges.Length} atoms, "
                    + $"but the primitive cell has {cells.Primitive.Count}.",
                "use the primitive matrix (--pa) that the file was made with, or --nonac."
            );
        return born;
    }

    /// <summary>The stored force constants; null when there are none.</summary>
    /// <exception cref="InputException">They belong to other cells.</exception>
    public HarmonicConstants? ForceConstantsFor(CellSet cells) => OpenConstants()?.For(cells);

    /// <summary>The stored force constants with their record of origin; null when there are none.</summary>
    internal OpenedConstants<HarmonicConstants>? OpenConstants()
    {
        if (constants is null || constants.RowCount == constants.AtomCount)
            return constants?.Open();
        return StoredRepresentatives() is { } rows && rows.Length == constants.RowCount
            ? (constants with { RowAtoms = rows }).Open()
            : constants.Open();
    }

    /// <summary>
    /// Refuses cells whose supercell is not the stored one, atom for atom: the forces would land on the wrong atoms.
    /// </summary>
    internal void RequireSameSupercell(CellSet cells)
    {
        if (storedSupercell is not { } stored)
            return;
        var built = cells.Supercell;
        double allowed = Math.Max(10 * cells.Tolerance, SameSupercell);
        bool IsSame(Atom a, Atom b) =>
            a.Element == b.Element && built.Lattice.ToCartesian((a.Position - b.Position).Centre()).Length < allowed;
        bool hasOtherLattice = (stored.Lattice.Vectors - built.Lattice.Vectors).MaxAbs > allowed;
        bool hasSameAtoms = stored.Count == built.Count && stored.Atoms.Zip(built.Atoms, IsSame).All(same => same);
        if (hasOtherLattice || !hasSameAtoms)
            throw supercellNode!.Refuse(
                $"the stored supercell ({stored.Count} atoms) is not the one that the unit cell "
                    + $"and the matrix {cells.SupercellMatrix} give ({built.Count} atoms).",
                "leave out --dim; to change the cell, start again from phonoplan init -d."
            );
    }

    private ImmutableArray<int>? StoredRepresentatives() =>
        supercellNode?.Find("points")?.Items is { } points && points.All(point => point.Find("reduced_to") is not null)
            ? [.. points.Select(point => point["reduced_to"].Integer - 1).Distinct()]
            : null;

    private void RequireUnits(YamlNode? units)
    {
        Require("length", Units.LengthName);
        Require("force", Units.ForceName);
        Require("force_constants", Units.ForceConstantsName);

        void Require(string key, string expected)
        {
            if (units?.Find(key) is { } unit && !unit.Text.Equals(expected, StringComparison.OrdinalIgnoreCase))
                throw unit.Refuse(
                    $"the unit of {key} is {unit.Text}, but {Calculator ?? "vasp"} uses {expected}.",
                    "name the calculator that the file was made for, such as --qe."
                );
        }
    }

    private StoredForceConstants ReadConstants(YamlNode node, Origin? record)
    {
        var shape = node["shape"];
        const double TooManyAtoms = 1e6;
        var extents = shape.Reals(2);
        double rows = extents[0];
        double atoms = extents[1];
        bool isPossible = rows >= 1 && rows <= atoms && atoms < TooManyAtoms;
        if (!isPossible)
            throw shape.Refuse("the shape should be the number of rows and the number of atoms.", "correct it.");
        double[] values = node["elements"].Reals(9L * (int)rows * (int)atoms).ToArray();
        var file = ForceConstantsFile.Stored(Path, record, values, holdsItsRecord: true);
        TensorPrimitives.Multiply(values, Units.ForceConstants, values);
        return new(Path, [], (int)atoms, values) { File = file };
    }
}
