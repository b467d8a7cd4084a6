using Phonoplan.Crystals;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Symmetry;
using Phonoplan.Formats.Text;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>Prints the symmetry of the primitive cell as YAML, and writes the standard cells.</summary>
internal sealed class ShowSymmetry() : Step("show-symmetry", [typeof(CellSource), typeof(CellSet)], [])
{
    protected override void Run(StepContext run)
    {
        var source = run.Get<CellSource>();
        var cells = run.Get<CellSet>();
        var group = SpaceGroup.Find(cells.Primitive, cells.Tolerance);
        var symmetry = CrystalSymmetry.Find(cells.Primitive, cells.Tolerance, ignoreMasses: true);
        run.Print(TextOutput.Capture(output => SymmetryYaml.Write(output, group, symmetry)).TrimEnd());

        var standard = SpaceGroup.KeepingCopies(cells.Primitive, cells.Tolerance);
        var conventional = standard.ConventionalCell();
        var primitive = standard.PrimitiveCell();
        if (source.Parameters is null)
        {
            run.WriteStructure(conventional, "B");
            run.WriteStructure(primitive, "P");
        }

        run.WriteText("phonopy_symcells.yaml", output =>
            SymmetryYaml.WriteCells(output, conventional, primitive, source.Units, source.Calculator)
        );
        if (source.Parameters?.SupercellMatrix is null && Math.Abs(cells.SupercellMatrix.Determinant) > 1)
        {
            var repeated = new CellSet(
                conventional,
                cells.SupercellMatrix,
                Centring.PrimitiveMatrix(standard.Centring)!.Value,
                cells.Tolerance
            );
            run.Write("phonopy_supercell.yaml", new PhonopyDocument(repeated) { Calculator = source.Calculator }.Write);
        }

        run.Record("group", () => new
            {
                space_group = group.Symbol,
                operations = symmetry.Operations.Length,
                wyckoff = string.Concat(symmetry.IndependentAtoms.Select(group.WyckoffLetter)),
                conventional_lengths = conventional.Lattice.Lengths.ToArray(),
            });
    }
}
