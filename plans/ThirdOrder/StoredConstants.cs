using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats;
using Phonoplan.Formats.Phono3py;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Phonons;

namespace Phonoplan.Plans.ThirdOrder;

/// <summary>The constants that were read from fc2.hdf5 and fc3.hdf5.</summary>
internal sealed record StoredConstants(HarmonicConstants? Harmonic, CubicConstants? Cubic)
{
    public const string HarmonicName = "fc2.hdf5",
        CubicName = "fc3.hdf5",
        ShengHarmonicName = "FORCE_CONSTANTS_2ND",
        ShengCubicName = "FORCE_CONSTANTS_3RD";

    /// <summary>The checksums of the forces from which each order follows; null where no file gave forces.</summary>
    public static (double? Harmonic, double? Cubic) Checksums(StepContext run)
    {
        if (run.Find<ThirdOrderData>() is not { IsFromPotential: false } data)
            return default;
        double? cubic = data.Origins.Cubic is null ? null : ConstantsHdf5.Checksum(data.Cubic!);
        double? harmonic =
            BuildPhononCells.Separate(run) is null ? cubic
            : data.Origins.Phonon is null ? null
            : ConstantsHdf5.Checksum(data.Phonon!);

        // A correction counts as other forces, so that it does not outlive its option.
        double unsymmetrised = run.Settings.Is(ConstantsOptions.Symmetrise, fallback: true) ? 0 : 1000;
        double rotational = run.Settings.Find(ConstantsOptions.Rotational) switch
        {
            null => 0,
            "huang" => 1,
            _ => 2,
        };
        return (
            harmonic + unsymmetrised + rotational,
            cubic + unsymmetrised + run.Settings.Get(ThirdOrderOptions.CutoffCubic, 0)
        );
    }
}

/// <summary>Takes fc2 and fc3 from their files, as phono3py does, unless the forces or the options have changed since they were written.</summary>
internal sealed class ReadStoredConstants(bool needsCubic = true)
    : Step(
        "read-fc2-fc3",
        [typeof(CellSet), BuildPhononCells.CellsKey, typeof(ThirdOrderData)],
        [typeof(StoredConstants)]
    )
{
    protected override void Run(StepContext run)
    {
        var (cells, phononCells, data) = (
            run.Get<CellSet>(),
            run.Get<CellSet>(BuildPhononCells.Slot),
            run.Get<ThirdOrderData>()
        );
        if (run.Settings.Is(ThirdOrderOptions.ReadShengBte))
        {
            run.Set(ShengBteFiles.ReadHarmonic(run.Input(StoredConstants.ShengHarmonicName), phononCells));
            if (needsCubic)
                run.Set(ShengBteFiles.ReadCubic(run.Input(StoredConstants.ShengCubicName), cells));
            run.Say("Force constants from ShengBTE's files.");
            run.Set(new StoredConstants(null, null));
            return;
        }

        var checksums = StoredConstants.Checksums(run);
        string? harmonicForces = phononCells == cells ? data.Origins.Cubic : data.Origins.Phonon;
        run.Set(
            new StoredConstants(
                Usable(
                    run,
                    StoredConstants.HarmonicName,
                    ThirdOrderOptions.ReadHarmonic,
                    harmonicForces,
                    checksums.Harmonic
                )
                    is { } harmonic
                    ? run.Set(ConstantsHdf5.ReadHarmonic(harmonic, phononCells))
                    : null,
                needsCubic
                && Usable(
                    run,
                    StoredConstants.CubicName,
                    ThirdOrderOptions.ReadCubic,
                    data.Origins.Cubic,
                    checksums.Cubic
                )
                    is { } cubic
                    ? run.Set(ConstantsHdf5.ReadCubic(cubic, cells))
                    : null
            )
        );
    }

    private static string? Usable(StepContext run, string name, Option<bool> option, string? forces, double? checksum)
    {
        var (settings, path) = (run.Settings, run.Job.PathOf(name));
        bool? wanted = settings.Maybe(option);
        if (wanted == true && !File.Exists(path))
            throw new InputException(
                path,
                0,
                "there is no such file.",
                "leave out the option that asks for it, so that it is computed."
            );
        if (wanted == false || !File.Exists(path) || (wanted is null && run.Get<ThirdOrderData>().IsFromPotential))
            return null;
        if (wanted is null && forces is not null)
        {
            Option[] solving =
            [
                ThirdOrderOptions.Solvers,
                ThirdOrderOptions.Fit,
                ThirdOrderOptions.FitCutoffs,
                ThirdOrderOptions.CutoffPair,
            ];
            if (solving.Any(settings.Has) || !settings.Is(ConstantsOptions.Symmetrise, fallback: true))
                return null;
            double? stored = ConstantsHdf5.StoredChecksum(path);
            if (stored - checksum is < -1e-6 or > 1e-6)
            {
                run.Notice(
                    $"{name} was made with other forces or options, so it is made anew from {Path.GetFileName(forces)}."
                );
                return null;
            }

            if (stored is null && File.GetLastWriteTimeUtc(forces) > File.GetLastWriteTimeUtc(path).AddMinutes(1))
                run.Warn(
                    $"{name} is used although it is older than {Path.GetFileName(forces)}. To use the forces instead, add {option.Name}."
                );
        }

        run.Say($"Force constants from {name}.");
        return run.Input(name);
    }
}

/// <summary>Stages fc2.hdf5 and fc3.hdf5 where they are new, and ShengBTE's files on request.</summary>
internal sealed class WriteThirdOrderConstants() : Step("write-fc2-fc3", [typeof(HarmonicConstants)], [])
{
    protected override void Run(StepContext run)
    {
        var (harmonic, cubic, stored) = (
            run.Get<HarmonicConstants>(),
            run.Find<CubicConstants>(),
            run.Find<StoredConstants>()
        );
        bool full = run.Settings.Is(ThirdOrderOptions.Full);
        var checksums = run.Settings.Is(ThirdOrderOptions.ReadShengBte) ? default : StoredConstants.Checksums(run);
        if (full && cubic is not null)
            Limits.RequireDoubles(
                27 * Math.Pow(cubic.Cells.Supercell.Count, 3),
                "the full fc3",
                "leave out --full-fc."
            );

        // Constants that were read and then changed by an option must not replace what may be the only copy.
        if (stored?.Harmonic is null || (full && harmonic == stored.Harmonic))
            run.Write(StoredConstants.HarmonicName, stream =>
                ConstantsHdf5.Write(stream, harmonic, full, stored?.Harmonic is null ? checksums.Harmonic : null)
            );
        if (cubic is not null && (stored?.Cubic is null || (full && cubic == stored.Cubic)))
            run.Write(StoredConstants.CubicName, stream =>
                ConstantsHdf5.Write(stream, cubic, full, stored?.Cubic is null ? checksums.Cubic : null)
            );

        if (!run.Settings.Is(ThirdOrderOptions.WriteShengBte))
            return;
        run.Write(StoredConstants.ShengHarmonicName, stream => ShengBteFiles.Write(stream, harmonic));
        if (cubic is not null)
            run.Write(StoredConstants.ShengCubicName, stream => ShengBteFiles.Write(stream, cubic));
    }
}
