using Phonoplan.Formats.Vibrations;
using Phonoplan.Vibrations;
using static System.FormattableString;

namespace Phonoplan.Plans.Steps;

/// <summary>Reads stored modes: those of --modes for the geometry in memory, or else the first argument.</summary>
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
        var target = geometry is null ? modes.Geometry : WithStoredMasses(run, geometry, modes.Geometry, path);
        run.Set(run.Hooks.Value("modes", modes.With(target, VibOptions.Rule(run.Settings, modes.SumRule))));
    }

    // Modes belong to their masses. The atoms must be the same, and other positions get a warning.
    private static Geometry WithStoredMasses(StepContext run, Geometry geometry, Geometry stored, string path)
    {
        var storedAtoms = new Frame(path, 0) { Labels = [.. stored.Atoms.Select(atom => atom.Label)] };
        storedAtoms.WithAtomsOf(geometry); // It refuses other atoms.
        if (run.Settings.Has(VibOptions.Masses))
            throw run.Settings.Refuse(
                VibOptions.Masses,
                "cannot change the masses of stored modes.",
                "use it with --mode fd."
            );

        double distance = stored.Positions.Zip(geometry.Positions, (a, b) => (a - b).Length).Max();
        if (distance > SameGeometry)
            run.Warn(
                Invariant($"{path} holds the modes of other positions, up to {distance:G2} Å ")
                    + "from those of the geometry."
            );
        var atoms = geometry.Atoms.Zip(stored.Atoms, (atom, other) => atom with { Mass = other.Mass });
        return new(atoms, geometry.Lattice);
    }
}
