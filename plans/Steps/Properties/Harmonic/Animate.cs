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
        var (type, length) = (run.Settings.Get(SymmetryOptions.AnimeType, "v_sim"), run.Get<CellSource>().Units.Length);
        double[] given = run.Settings.Get(SymmetryOptions.Anime, [0, 0, 0]);
        if (given.Length == (type == "v_sim" ? 6 : 4))
            throw run.Settings.Refuse(
                SymmetryOptions.Anime,
                $"has {given.Length} numbers, which do not suit the type {type}.",
                "give a q-point and perhaps an amplitude for v_sim; otherwise a band, an amplitude, the number of frames and perhaps a shift."
            );
        var modes = ModeShape.At(
            run.Get<DynamicalMatrix>(),
            type == "v_sim" ? Vec3.From(given) : default,
            run.Settings.Maybe(NacOptions.Direction)
        );
        run.Record("frequencies", () => modes.Select(mode => mode.Frequency).ToArray());

        double amplitude =
            length
            * (
                type != "v_sim" ? given[1]
                : given.Length > 3 ? given[3]
                : 1
            );
        var shift = given.Length == 6 ? Vec3.From(given.AsSpan(3)) : default;
        if (type == "v_sim")
            run.Write("anime.ascii", stream => AnimationFiles.WriteVSim(stream, modes, amplitude));
        else if (type == "jmol")
            run.Write("anime.xyz_jmol", stream => AnimationFiles.WriteJmol(stream, modes, amplitude, shift));
        else
            WriteFrames(
                run,
                type,
                modes[SymmetryOptions.BandIndex(run.Settings, SymmetryOptions.Anime, given[0], modes.Length)],
                amplitude,
                given[2],
                shift
            );
    }

    private static void WriteFrames(
        StepContext run,
        string type,
        ModeShape mode,
        double amplitude,
        double count,
        Vec3 shift
    )
    {
        int frames =
            count is >= 1 and <= MostFrames && double.IsInteger(count)
                ? (int)count
                : throw run.Settings.Refuse(
                    SymmetryOptions.Anime,
                    FormattableString.Invariant($"asks for {count} frames."),
                    $"give a whole number from 1 to the limit of {MostFrames}."
                );
        if (type == "xyz")
            run.Write("anime.xyz", stream => AnimationFiles.WriteXyz(stream, mode, amplitude, frames, shift));
        else if (type == "arc")
            run.Write("anime.arc", stream => AnimationFiles.WriteArc(stream, mode, amplitude, frames, shift));
        else
            run.WriteAll([
                .. Enumerable
                    .Range(0, frames)
                    .SelectMany(n =>
                        CalculatorRegistry
                            .Of("vasp")
                            .WriteStructure(
                                AnimationFiles.Shift(mode.Frame(amplitude, (double)n / frames), mode.Primitive, shift),
                                FormattableString.Invariant($"APOSCAR-{n:000}")
                            )
                    )
                    .Select(CalculatorFiles.Staged),
            ]);
    }
}
