using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Origins;
using Phonoplan.Formats.Phono3py;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>fc2 and fc3 as a project stores them.</summary>
internal static class StoredOrder
{
    public static StoredOrder<HarmonicConstants> Harmonic { get; } =
        new("fc2", ThirdOrderOptions.ReadHarmonic, isCubic: false)
        {
            OpenHdf5 = ConstantsHdf5.OpenHarmonic,
            OpenShengBte = (run, _) =>
                ForceConstantsFile.Open(run.Input(StoredConstants.ShengHarmonicName), CalculatorUnits.Default),
            FollowsFromForces = ForcesCheck.Confirms,
        };

    public static StoredOrder<CubicConstants> Cubic { get; } =
        new("fc3", ThirdOrderOptions.ReadCubic, isCubic: true)
        {
            OpenHdf5 = ConstantsHdf5.OpenCubic,
            OpenShengBte = (run, cells) => ShengBteFiles.OpenCubic(run.Input(StoredConstants.ShengCubicName), cells),
            FollowsFromForces = ForcesCheck.Confirms,
        };
}

/// <summary>Decides whether a third-order run takes the constants of one order from their file.</summary>
/// <param name="order">"fc2" or "fc3", as in the names of the file and the flags.</param>
/// <param name="reads">The switch that insists on the file, or passes it over.</param>
/// <param name="isCubic">True for fc3.</param>
internal sealed class StoredOrder<T>(string order, Option<bool> reads, bool isCubic)
{
    public required Func<string, OpenedConstants<T>> OpenHdf5 { get; init; }

    public required Func<StepContext, CellSet, OpenedConstants<T>> OpenShengBte { get; init; }

    public required Func<StepContext, T, bool> FollowsFromForces { get; init; }

    public string FileName => isCubic ? StoredConstants.CubicName : StoredConstants.HarmonicName;

    /// <summary>Whether the user asks for stored constants, whatever forces there are.</summary>
    public bool IsInsistedOn(Settings settings) =>
        settings.Is(ThirdOrderOptions.ReadShengBte) || settings.Maybe(reads) == true;

    /// <summary>The stored constants. Null when there are none, or they are to be made anew from the forces.</summary>
    public TakenConstants<T>? Find(StepContext run)
    {
        if (IsInsistedOn(run.Settings))
            return Require(run);
        bool isPassedOver = run.Settings.Maybe(reads) == false || run.Get<ThirdOrderData>().IsFromPotential;
        if (isPassedOver || !File.Exists(run.Job.PathOf(FileName)))
            return null;
        return FromHdf5(run, insists: false);
    }

    /// <summary>The stored constants, unless they are missing or belong to another cell.</summary>
    public TakenConstants<T> Require(StepContext run)
    {
        if (run.Settings.Is(ThirdOrderOptions.ReadShengBte))
            return FromShengBte(run);
        if (!File.Exists(run.Job.PathOf(FileName)))
            throw new InputException(
                run.Job.PathOf(FileName),
                0,
                "there is no such file.",
                "leave out the option that asks for it, so that it is computed."
            );
        return FromHdf5(run, insists: true)!;
    }

    /// <summary>Whether there is no file, or one that can be made again from the forces or by an import.</summary>
    public bool IsReplaceable(StepContext run)
    {
        string path = run.Job.PathOf(FileName);
        if (!File.Exists(path))
            return true;
        try
        {
            return ConstantsHdf5.RecordOf(path)?.Find(ConstantsRecipe.Source) switch
            {
                ConstantsRecipe.FromFile => true,
                ConstantsRecipe.FromForces => new ThirdOrderRecipe(run, isCubic).ForcesPath is not null,
                _ => false,
            };
        }
        catch (InputException)
        {
            return false;
        }
    }

    private TakenConstants<T>? FromHdf5(StepContext run, bool insists)
    {
        var recipe = new ThirdOrderRecipe(run, isCubic);
        string? forces = insists ? null : recipe.ForcesPath;
        var record = ConstantsHdf5.RecordOf(run.Job.PathOf(FileName));

        // A checksum vouches for the forces, whatever their time, but not for the way in which they were solved.
        bool hasChecksum = forces is not null && record?.Find(ChecksumRecord.Fact) is not null;
        string? planned = run.Find<ThirdOrderData>()?.Cubic is null ? null : run.Find<CellSource>()?.Path;
        var wanted = recipe.Wanted(record) with
        {
            RebuildFrom = forces,
            MadeFrom = insists || hasChecksum ? null : forces ?? planned,
            Insist = $"--{order}",
            Ignore = $"--no-read-{order}",
        };

        bool mustSolve = forces is not null && recipe.AsksToSolve;
        bool namesItsSource = record?.Find(ConstantsRecipe.Source) is not null;
        var opened = mustSolve && !namesItsSource ? null : OpenHdf5(run.Input(FileName));
        if (opened is null || (mustSolve && !opened.File.IsAsWritten))
        {
            run.NoteRebuild($"{FileName} is not known to follow the options of the solver", wanted);
            return null;
        }

        if (recipe.AsksToSolve && !namesItsSource)
            run.Notice($"{FileName} is used as it was stored, so the options of the solver do not act on it.");
        return run.Take(opened, wanted, hasChecksum ? constants => FollowsFromForces(run, constants) : null);
    }

    // They are asked for by name, so they are never made anew.
    private TakenConstants<T> FromShengBte(StepContext run)
    {
        var wanted = new ThirdOrderRecipe(run, isCubic).Wanted();
        var taken = run.Take(OpenShengBte(run, wanted.Cells), wanted)!;
        return taken with { Record = null, IsFinal = false };
    }
}
