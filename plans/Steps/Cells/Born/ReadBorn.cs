using Phonoplan.Checks;
using Phonoplan.Crystals;
using Phonoplan.Formats;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Harmonic;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// Takes Born charges from the parameter file, or else from BORN. Leaves none in memory under --nonac, or when there
/// are none.
/// </summary>
internal sealed class ReadBorn()
    : Step("read-born", [typeof(CellSource), typeof(CellSet), Slots.PrimitiveSymmetryKey], [])
{
    // Above the rounding of a BORN file that was typed with four decimals.
    private const double SameWithin = 1e-3;

    public override IReadOnlyList<Datum> MayGive => [typeof(BornCharges)];

    /// <summary>The method that the settings, or else the parameter file, ask for.</summary>
    public static NacMethod Method(StepContext run) =>
        (run.Settings.Find(NacOptions.Method) ?? run.Find<CellSource>()?.Parameters?.NacMethod) == "wang"
            ? NacMethod.Wang
            : NacMethod.GonzeLee;

    protected override void Run(StepContext run)
    {
        bool? wanted = run.Settings.Maybe(NacOptions.Nac);
        if (wanted == false)
            return;
        var source = run.Get<CellSource>();
        var cells = run.Get<CellSet>();
        string? file = run.FindInput("BORN");
        BornCharges FromFile() =>
            BornFile.Read(
                file,
                CrystalSymmetry.Find(cells.Primitive, cells.Tolerance, ignoreMasses: true),
                source.Units
            );

        var stored = source.Parameters?.BornFor(cells);
        if (stored is not null && file is not null && !AreSame(stored, FromFile))
            run.Warn(
                $"the Born charges in {source.Path} are used, and {file} disagrees with them. "
                    + $"To use {file}, remove them from {source.Path}."
            );
        if ((stored ?? (file is null ? null : FromFile())) is not { } born)
        {
            if (wanted == true)
                throw new InputException(
                    run.Job.PathOf("BORN"),
                    0,
                    "--nac needs Born charges, and there is no such file.",
                    "write it with phonoplan born, or leave out --nac."
                );
            return;
        }

        run.Set(run.Hooks.Value("born", born));
        run.Say($"Born charges from {Path.GetFileName(stored is null ? file : source.Path)}.");
        run.Warn(Corrections.OfNeutrality(born));
        run.Warn(Corrections.OfSymmetry(born, run.PrimitiveSymmetry()));
    }

    private static bool AreSame(BornCharges stored, Func<BornCharges> read)
    {
        try
        {
            var other = read();
            var pairs = stored.Charges.Add(stored.Dielectric).Zip(other.Charges.Add(other.Dielectric));
            return pairs.Max(pair => (pair.First - pair.Second).MaxAbs) < SameWithin;
        }
        catch (InputException)
        {
            return false;
        }
    }
}
