using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Symmetry;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Options;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>Writes modes in a format that a structure viewer can play.</summary>
internal sealed class Animate() : Step("animation", [typeof(DynamicalMatrix), typeof(CellSource)], [])
{
    private const int MostFrames = 1000;

    public override bool IsAskedFor(Settings settings) => settings.Has(SymmetryOptions.Anime);

    protected override void Run(StepContext run)
    {
        string type = run.Settings.Get(SymmetryOptions.AnimeType, "v_sim");
        double[] given = run.Settings.Get(SymmetryOptions.Anime, [0, 0, 0]);
        int countOfOtherTypes = type == "v_sim" ? 6 : 4;
        if (given.Length == countOfOtherTypes)
            throw run.Settings.Refuse(
                SymmetryOptions.Anime,
                $"has {given.Length} numbers, which do not suit the type {type}.",
                "give a q-point and perhaps an amplitude for v_sim; "
                    + "otherwise a band, an amplitude, the number of frames and perhaps a shift."
            );

        if (type == "v_sim")
            WriteAtPoint(run, given);
        else
            WriteAtGamma(run, type, given);
    }

    // The numbers are a q-point and perhaps an amplitude.
    private static void WriteAtPoint(StepContext run, double[] given)
    {
        var modes = ModesAt(run, Vec3.From(given));
        double amplitude = InAngstrom(run, given.Length > 3 ? given[3] : 1);
        run.Write("anime.ascii", stream => AnimationFiles.WriteVSim(stream, modes, amplitude));
    }

    // The numbers are a band, an amplitude, the number of frames and perhaps a shift.
    private static void WriteAtGamma(StepContext run, string type, double[] given)
    {
        var modes = ModesAt(run, q: default);
        double amplitude = InAngstrom(run, given[1]);
        var shift = given.Length == 6 ? Vec3.From(given.AsSpan(3)) : default;
        if (type == "jmol")
        {
            run.Write("anime.xyz_jmol", stream => AnimationFiles.WriteJmol(stream, modes, amplitude, shift));
            return;
        }

        var mode = modes[SymmetryOptions.BandIndex(run.Settings, SymmetryOptions.Anime, given[0], modes.Length)];
        int frames = FrameCount(run.Settings, given[2]);
        IEnumerable<StagedFile> Poscar(int frame)
        {
            var moved = mode.Frame(amplitude, (double)frame / frames);
            var shifted = AnimationFiles.Shift(moved, mode.Primitive, shift);
            string name = FormattableString.Invariant($"APOSCAR-{frame:000}");
            return CalculatorRegistry.Of("vasp").WriteStructure(shifted, name).Select(CalculatorFiles.Staged);
        }

        if (type == "xyz")
            run.Write("anime.xyz", stream => AnimationFiles.WriteXyz(stream, mode, amplitude, frames, shift));
        else if (type == "arc")
            run.Write("anime.arc", stream => AnimationFiles.WriteArc(stream, mode, amplitude, frames, shift));
        else
            run.WriteAll([.. Enumerable.Range(0, frames).SelectMany(Poscar)]);
    }

    private static ImmutableArray<ModeShape> ModesAt(StepContext run, Vec3 q)
    {
        var modes = ModeShape.At(run.Get<DynamicalMatrix>(), q, run.Settings.Maybe(NacOptions.Direction));
        run.Record("frequencies", () => modes.Select(mode => mode.Frequency).ToArray());
        return modes;
    }

    private static double InAngstrom(StepContext run, double length) => run.Get<CellSource>().Units.Length * length;

    private static int FrameCount(Settings settings, double count)
    {
        if (count is >= 1 and <= MostFrames && double.IsInteger(count))
            return (int)count;
        throw settings.Refuse(
            SymmetryOptions.Anime,
            FormattableString.Invariant($"asks for {count} frames."),
            $"give a whole number from 1 to the limit of {MostFrames}."
        );
    }
}
