using Phonoplan.Checks;
using Phonoplan.Crystals;
using Phonoplan.Formats;
using Phonoplan.Formats.Calculators;
using Phonoplan.Numerics;
using Phonoplan.Options;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// Makes the supercell and the primitive cell, and finds their symmetry. Options win over what a parameter file stores.
/// </summary>
internal sealed class BuildCells()
    : Step(
        "build-cells",
        [typeof(CellSource)],
        [
            typeof(CellSet),
            typeof(CalculatorUnits),
            typeof(SpaceGroup),
            Slots.SupercellSymmetryKey,
            Slots.PrimitiveSymmetryKey,
        ]
    )
{
    /// <summary>The symmetry tolerance, in Å.</summary>
    public static double Tolerance(Settings settings, CellSource source) =>
        settings.Maybe(CellOptions.Tolerance) * source.Units.Length
        ?? source.Parameters?.Tolerance
        ?? CellSet.DefaultTolerance * source.Units.Length;

    /// <summary>The unit cell with the moments of --magmom.</summary>
    public static Crystal WithMoments(Settings settings, Crystal cell)
    {
        if (!settings.TryGet(CellOptions.Magmom, out var moments))
            return cell;
        if (moments.Length != cell.Count && moments.Length != 3 * cell.Count)
            throw settings.Refuse(
                CellOptions.Magmom,
                $"has {moments.Length} numbers, but the unit cell has {cell.Count} atoms.",
                "give one number, or three, for each atom."
            );
        MagneticMoment MomentOf(int atom) =>
            moments.Length == cell.Count
                ? MagneticMoment.Collinear(moments[atom])
                : MagneticMoment.NonCollinear(Vec3.From(moments.AsSpan(3 * atom, 3)));
        return new(cell.Lattice, cell.Atoms.Select((atom, i) => atom with { Moment = MomentOf(i) }));
    }

    protected override void Run(StepContext run)
    {
        var source = run.Get<CellSource>();
        var built = InputException.Blame(source.Path, 0, () => WithMasses(run.Settings, Build(run, source)));
        var cells = run.Set(run.Hooks.Value("cells", built));
        source.Parameters?.RequireSameSupercell(cells);
        run.Set(source.Units);
        run.Warn(CloseAtoms.In(cells.UnitCell));

        var ofSupercell = run.Set(CellSymmetry.OfSupercell(run.Settings, cells), Slots.Supercell);
        var ofPrimitive = run.Set(CellSymmetry.Of(run.Settings, cells.Primitive, cells.Tolerance), Slots.Primitive);
        var group = run.Set(SpaceGroup.Find(cells.UnitCell, cells.Tolerance));

        Describe(run, source, cells, group);
        if (CellSymmetry.IsUsed(run.Settings))
            CellWarnings.OfBorderlineSymmetry(run, group, cells.Tolerance, source.Units.Length);
        CellWarnings.OfChangedAxes(run, cells);
        int kept = ofSupercell.Rotations.Length;
        int all = ofPrimitive.Rotations.Length;
        if (kept < all)
            run.Warn(
                $"the supercell keeps only {kept} of the crystal's {all} rotations, so equivalent q-points "
                    + "may differ slightly."
            );
    }

    private static void Describe(StepContext run, CellSource source, CellSet cells, SpaceGroup group)
    {
        string unused = CellSymmetry.IsUsed(run.Settings) ? "" : ", not used";
        string atoms = Wording.Counted(cells.Primitive.Count, "atom");
        run.Say(
            $"{cells.Primitive.Formula} from {Path.GetFileName(source.Path)}: "
                + $"space group {group.Symbol} ({group.Number}){unused}; "
                + $"{atoms} in the primitive cell and {cells.Supercell.Count} in the supercell."
        );
        run.Detail(
            $"Supercell matrix {cells.SupercellMatrix}, primitive matrix {cells.PrimitiveMatrix}, masses "
                + $"{string.Join(' ', cells.Primitive.Atoms.Select(atom => atom.Mass))}."
        );
        run.Record("cells", () => new
            {
                space_group = group.Number,
                primitive_atoms = cells.Primitive.Count,
                supercell_atoms = cells.Supercell.Count,
                primitive_volume = cells.Primitive.Lattice.Volume,
            });
    }

    private static CellSet WithMasses(Settings settings, CellSet cells)
    {
        if (!settings.TryGet(CellOptions.Mass, out var masses))
            return cells;
        if (masses.Length != cells.Primitive.Count)
            throw settings.Refuse(
                CellOptions.Mass,
                $"has {masses.Length} numbers, but the primitive cell has {cells.Primitive.Count} atoms.",
                "give one mass for each of them."
            );
        int copies = cells.Supercell.Count / cells.UnitCell.Count;
        var weighed = new Crystal(
            cells.UnitCell.Lattice,
            cells.UnitCell.Atoms.Select((atom, i) => atom with { Mass = masses[cells.PrimitiveOf(i * copies)] })
        );
        return new(weighed, cells.SupercellMatrix, cells.PrimitiveMatrix, cells.Tolerance);
    }

    // Old projects keep DIM in the settings file that every command is given.
    private static IntMat3? GivenDim(StepContext run, CellSource source)
    {
        var dim = run.Settings.Maybe(CellOptions.Dim);
        if (dim is null || source.Parameters is not { HoldsOnlySupercell: true })
            return dim;
        run.Notice(
            $"{Path.GetFileName(source.Path)} holds the supercell itself, so --dim is passed over. "
                + "To work with the unit cell, name it with -c."
        );
        return IntMat3.Identity;
    }

    private static CellSet Build(StepContext run, CellSource source)
    {
        var cell = WithMoments(run.Settings, source.UnitCell);
        double tolerance = Tolerance(run.Settings, source);
        if (!run.Settings.Is(SymmetryOptions.Show))
            cell.RequireSeparateAtoms(Crystal.ClosestForForces);
        var dim = GivenDim(run, source)
            ?? source.Parameters?.SupercellMatrix
            ?? source.DefaultDim
            ?? throw new RefusalException("no supercell is given for this cell.", "add --dim, such as --dim 2 2 2.");
        var choice = run.Settings.Find(CellOptions.PrimitiveAxes);
        var stated = choice is null ? source.Parameters?.PrimitiveMatrix : choice.Matrix;
        if (stated is { } matrix)
            return new(cell, dim, matrix, tolerance);

        var cells = new CellSet(cell, dim, SpaceGroup.GuessPrimitiveMatrix(cell, tolerance), tolerance);
        if (choice is null && !ChangedAxes.AreKept(cells))
            run.Notice(
                $"q-points refer to the primitive cell that symmetry gives, with the matrix {cells.PrimitiveMatrix}. "
                    + "Use --pa P to keep the cell as it is."
            );
        return cells;
    }
}
