using Phonoplan.Crystals;
using Phonoplan.Formats.Symmetry;
using Phonoplan.Options;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>Describes the supercell as the primitive cell under a finite group of translations.</summary>
internal sealed class WriteTranslationGroup() : Step("translation-group", [typeof(CellSet)], [typeof(CrystalFtg)])
{
    public static readonly Option<bool> Wanted = Option.Switch(
        "--ftg",
        "Write crystal_ftg.yaml: the supercell as a finite translation group."
    );

    protected override void Run(StepContext run)
    {
        var cells = run.Get<CellSet>();
        var group = run.Set(
            CrystalFtg.FromPrimitive(cells.Primitive, cells.PrimitiveToSupercell, tolerance: cells.Tolerance)
        );
        run.Write("crystal_ftg.yaml", stream => CrystalFtgFile.Write(stream, group));
        run.Record("wigner_seitz", () =>
        {
            var atoms = group.WignerSeitzCell(group.Structure.Atoms[0].Position);
            return new { images = atoms.Length, total_weight = atoms.Sum(atom => atom.Weight) };
        });
    }
}
