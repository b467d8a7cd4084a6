using Phonoplan.Formats.Text;
using Phonoplan.Formats.Vibrations;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Figures;
using Phonoplan.Plots;
using Phonoplan.Vibrations;
using static System.FormattableString;

namespace Phonoplan.Plans.Vibrations;

/// <summary>Measures the anharmonicity of the calculated frames in memory, or else of a trajectory in files.</summary>
internal sealed class MeasureAnharmonicity() : Step("anharmonicity", [typeof(NormalModes)], [])
{
    protected override void Run(StepContext run)
    {
        var (settings, modes) = (run.Settings, run.Get<NormalModes>());
        var results = run.Find<FrameResults>();
        var frames = results is null ? FromFiles(run, modes.Geometry) : FromResults([.. results.Forces]);

        // The output lists these two numbers for each frame. Nothing else of a frame is kept.
        List<double> harmonic = [],
            excesses = [];
        bool aligns = results is null && !settings.Is(VibOptions.NoAlign);
        var result = run.Set(new Anharmonicity(modes, run.Hooks.Value("frames", frames), aligns, (energy, excess) =>
            {
                harmonic.Add(energy);
                if (excess is { } known)
                    excesses.Add(known);
            }));
        var weights =
            results is null && excesses.Count > 0 && settings.Has(VibOptions.Temperature)
                ? new BoltzmannWeights(excesses, VibOptions.OneTemperature(settings))
                : null;
        Report(run, result, weights);
        var unit = VibOptions.FrequencyUnitOf(settings);
        run.WriteText(run.OutputName("anharm.yaml"), output =>
        {
            ResultYaml.WriteAnharmonicity(output, result, modes, harmonic, unit);
            if (weights is not null)
                ResultYaml.WriteWeights(output, weights, excesses);
        });
        if (result.Measure is not null)
            run.Figure("anharmonicity", () => VibrationFigures.ModeMeasures(result, modes));
        run.Record("mean-harmonic-energy", () => result.MeanHarmonicEnergy);
        run.Record("atoms", () => result.AtomMeasures);
    }

    private static IEnumerable<Snapshot> FromResults(Frame[] frames) =>
        frames
            .Skip(1)
            .Select(frame => new Snapshot(frame.Positions)
            {
                Forces = frame.Forces,
                Energy = frame.Energy - frames[0].Energy,
            });

    private static IEnumerable<Snapshot> FromFiles(StepContext run, Geometry geometry)
    {
        var settings = run.Settings;
        var frames = run.Frames(settings.Required(VibOptions.Positions), Quantity.Positions, geometry)
            .Select(frame => new Snapshot(frame.Positions));
        if (settings.TryGet(VibOptions.Forces, out var forces))
            frames = frames.Joined(run.Frames(forces, Quantity.Forces, geometry), "forces", (frame, other) =>
                frame with
                {
                    Forces = other.Forces,
                }
            );
        if (settings.TryGet(VibOptions.Energies, out var energies))
        {
            double rest = settings.Required(VibOptions.RestEnergy) * Atomic.Energy;
            frames = frames.Joined(run.Frames(energies, Quantity.Energies, geometry), "energies", (frame, other) =>
                frame with
                {
                    Energy = other.Energy - rest,
                }
            );
        }

        return frames.Skip(settings.Get(VibOptions.Skip, 0));
    }

    private static void Report(StepContext run, Anharmonicity result, BoltzmannWeights? weights)
    {
        run.Say(
            Invariant($"{result.Frames} frames, with a mean harmonic energy of {result.MeanHarmonicEnergy:F6} eV.")
        );
        if (result.Measure is { } measure)
            run.Say(Invariant($"Anharmonicity of the forces: {measure:F4}"));
        if (result.EnergyMeasure is { } energyMeasure)
            run.Say(Invariant($"Anharmonicity of the energies: {energyMeasure:F4}"));
        if (result.Measure > 1.5)
            run.Warn(
                "the forces mostly oppose the harmonic ones. Check that the file holds forces in Ha/bohr, and not gradients."
            );
        if (weights is null)
            return;
        run.Say(Invariant($"Effective sample size: {weights.EffectiveSamples:F1}"));
        if (weights.EffectiveSamples < 0.1 * result.Frames)
            run.Warn("less than a tenth of the frames carry the weight, so reweighted averages are unreliable.");
    }
}

/// <summary>Lays the frames of the second argument on the geometry, and turns their forces with them.</summary>
internal sealed class AlignFrames() : Step("align-frames", [typeof(Geometry)], [])
{
    protected override void Run(StepContext run)
    {
        var (reference, rotates) = (run.Get<Geometry>(), !run.Settings.Is(VibOptions.NoRotation));
        var frames = FrameFiles
            .Read(run.Argument(1, "the trajectory"), Quantity.Positions)
            .Select(frame => frame.WithAtomsOf(reference));
        Alignment Fit(Frame frame) => Alignment.Onto(reference, frame.Positions, rotates);
        var withForces = run.Settings.TryGet(VibOptions.Forces, out var names)
            ? frames.Joined(run.Frames(names, Quantity.Forces, reference), "forces", (frame, other) =>
                frame with
                {
                    Forces = other.Forces,
                }
            )
            : null;
        var aligned = frames.Select(frame =>
            (
                frame with
                {
                    Positions = Fit(frame).Move(frame.Positions),
                    Lattice = frame.Lattice ?? reference.Lattice,
                }
            ).ToGeometry()
        );
        run.Write(run.OutputName("aligned.xyz"), stream => XyzTrajectory.Write(stream, aligned));
        if (withForces is not null)
            run.Write("aligned-forces.xyz", stream =>
                XyzTrajectory.WriteForces(stream, reference, withForces.Select(frame => Fit(frame).Turn(frame.Forces)))
            );
        run.Record("first-frame", () => aligned.First().Positions.Select(position => position.ToArray()).ToArray());
    }
}

/// <summary>Stages inputs of Qbox or pw.x for the frames of the first argument.</summary>
internal sealed class ConvertFrames() : Step("convert-frames", [], [])
{
    protected override void Run(StepContext run)
    {
        var frames = Chosen(run.Argument(0, "the trajectory"), run.Settings.Find(VibOptions.Frames));
        run.Record("frames", () => frames.Select(frame => frame.Number).ToArray());
        if (run.Settings.Required(VibOptions.To) == "qbox")
        {
            string command = run.Settings.Required(VibOptions.RunCommand);
            run.Write(run.OutputName("qbox.i"), stream =>
                QboxFiles.WriteInput(stream, frames.Select(frame => frame.Geometry), command)
            );
            return;
        }

        var lines = TextSource.ReadAll(run.Input(run.Settings.Required(VibOptions.Header)));
        if (lines.Find(line => line.StartsWith("ATOMIC_POSITIONS")) is { } card)
            throw card.Refuse("the header already has positions.", "remove this card.");
        var (header, folder) = (
            string.Join('\n', lines.Select(line => line.Text)),
            run.Settings.Get(VibOptions.Output, "")
        );
        var cell = lines.Find(line => line.StartsWith("CELL_PARAMETERS"));
        run.WriteAll([
            .. frames.Select(frame =>
                cell is not null && frame.Geometry.Lattice is not null
                    ? throw cell.Refuse("the header has a cell, and so have the frames.", "remove this card.")
                    : new StagedFile(Path.Combine(folder, $"pw{frame.Number}.in"), stream =>
                        EspressoFiles.WriteInput(stream, header, frame.Geometry)
                    )
            ),
        ]);
    }

    private static IEnumerable<(int Number, Geometry Geometry)> Chosen(string path, int[]? range)
    {
        var (first, last, step, number) = (
            range?[0] ?? 1,
            range?[1] ?? int.MaxValue,
            range is [_, _, var stride] ? stride : 1,
            0
        );
        foreach (var frame in FrameFiles.Read(path, Quantity.Positions).Take(last))
            if (++number >= first && (number - first) % step == 0)
                yield return (number, frame.ToGeometry());
        if (range is not null && number < last)
            throw new Formats.InputException(
                path,
                0,
                $"expected {last} frames, but found {number}.",
                "correct --frames."
            );
    }
}
