using Phonoplan.Checks;
using Phonoplan.Formats.Vibrations;
using Phonoplan.Vibrations;

namespace Phonoplan.Plans.Steps;

/// <summary>Reads the geometry, which is the first argument.</summary>
internal sealed class LoadGeometry() : Step("load-geometry", [], [typeof(Geometry)])
{
    protected override void Run(StepContext run)
    {
        var geometry = FrameFiles.ReadGeometry(run.Argument(0, "the geometry"));
        if (run.Settings.Find(VibOptions.Masses) is { } masses)
        {
            if (masses.Length != geometry.Count)
                throw run.Settings.Refuse(
                    VibOptions.Masses,
                    $"has {masses.Length} values for {geometry.Count} atoms.",
                    "give one for each atom."
                );
            geometry = new(geometry.Atoms.Zip(masses, (atom, mass) => atom with { Mass = mass }), geometry.Lattice);
        }

        run.Warn(CloseAtoms.In(geometry.ToCrystal()));
        run.Set(run.Hooks.Value("geometry", geometry));
    }
}
