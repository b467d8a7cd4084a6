using Phonoplan.Formats.Vibrations;
using Phonoplan.Vibrations;
using static System.FormattableString;

namespace Phonoplan.Plans.Steps;

/// <summary>Reads stored modes: those of --modes for the geometry in memory, or else those of the first argument.</summary>
internal sealed class ReadModes() : Step("read-modes", [], [typeof(NormalModes)])
{
    // Rounding in a file moves atoms by far less than this, in Å.
    private const double SameGeometry = 1e-3;

    public override IReadOnlyList<Datum> MayUse => [typeof(Geometry)];

    protected override void Run(StepContext run)
    {
        var geometry = run.Find<Geometry>();
        string path = geometry is null
            ? run.Argument(0, "the file of modes")
            : run.Input(run.Settings.Required(VibOptions.Modes));
        var modes = ModesYaml.Read(path);
        if (geometry is not null)
        {
            var stored = modes.Geometry;
            (new Frame(path, 0) { Labels = [.. stored.Atoms.Select(atom => atom.Label)] }).WithAtomsOf(geometry);
            if (run.Settings.Has(VibOptions.Masses))
                throw run.Settings.Refuse(
                    VibOptions.Masses,
                    "cannot change the masses of stored modes.",
                    "use it with --mode fd."
                );
            if (
                stored.Positions.Zip(geometry.Positions, (a, b) => (a - b).Length).Max()
                is > SameGeometry
                    and var distance
            )
                run.Warn(
                    Invariant(
                        $"{path} holds the modes of other positions, up to {distance:G2} Å from those of the geometry."
                    )
                );
            geometry = new(
                geometry.Atoms.Zip(stored.Atoms, (atom, other) => atom with { Mass = other.Mass }),
                geometry.Lattice
            );
        }

        run.Set(
            run.Hooks.Value(
                "modes",
                modes.With(geometry ?? modes.Geometry, VibOptions.Rule(run.Settings, modes.SumRule))
            )
        );
    }
}
