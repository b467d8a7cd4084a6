using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Origins;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Everything that shapes fc2 or fc3 in a third-order run.</summary>
/// <param name="run">The run.</param>
/// <param name="isCubic">True for fc3, and false for fc2.</param>
internal sealed class ThirdOrderRecipe(StepContext run, bool isCubic)
{
    private readonly Settings settings = run.Settings;
    private readonly ThirdOrderData? data = run.Find<ThirdOrderData>();
    private readonly bool isSeparate = !isCubic && BuildPhononCells.Separate(run) is not null;

    /// <summary>The cells of both orders, with their symmetry.</summary>
    public static Datum[] Needs =>
        [typeof(CellSet), Slots.SupercellSymmetryKey, Slots.PhononCellsKey, Slots.PhononSymmetryKey];

    /// <summary>The file of the forces from which this order follows; null when there is none.</summary>
    public string? ForcesPath => isSeparate ? data?.Origins.Phonon : data?.Origins.Cubic;

    private DisplacementSet Forces => (isSeparate ? data!.Phonon : data!.Cubic)!;

    private bool Symmetrises => settings.Is(ConstantsOptions.Symmetrise, fallback: true);

    /// <summary>Whether an option asks for a way of solving, which constants of unknown origin cannot honour.</summary>
    public bool AsksToSolve =>
        settings.Has(ThirdOrderOptions.Solvers)
        || settings.Has(ThirdOrderOptions.Fit)
        || settings.Has(ThirdOrderOptions.FitCutoffs)
        || settings.Has(ThirdOrderOptions.CutoffPair)
        || !Symmetrises;

    /// <summary>What the run wants of stored constants of this order.</summary>
    /// <param name="stored">The record with which the recipe will be compared, if any.</param>
    public WantedConstants Wanted(Origin? stored = null)
    {
        var cells = isCubic ? run.Get<CellSet>() : run.PhononCells();
        var symmetry = isCubic ? run.SupercellSymmetry() : run.PhononSymmetry();
        var solving = Source();
        if (solving.Facts.Length > 0)
            solving = solving.With(ConstantsRecipe.SymmetryOf(cells, symmetry));
        if (ForcesPath is not null && stored?.Find(ChecksumRecord.Fact) is not null)
            solving = solving.With(ChecksumRecord.Of(EarlierChecksum()));
        var recipe = new ConstantsRecipe(Origin.Of(cells.Supercell), solving.With(Solver()), Corrections());
        return new(cells, symmetry, recipe);
    }

    private Origin Source()
    {
        if (data?.IsFromPotential == true)
            return Origin.Empty.With(ConstantsRecipe.Source, ConstantsRecipe.FromPotential);
        if (ForcesPath is null)
            return Origin.Empty;
        return Origin
            .Empty.With(ConstantsRecipe.Source, ConstantsRecipe.FromForces)
            .With("forces", ForceRecord.DigestOf(Forces));
    }

    // The settings of both orders, since one fit may give both.
    private Origin Solver()
    {
        var solvers = ThirdOrderOptions.ChosenSolvers(settings);
        var cutoffs = settings.Find(ThirdOrderOptions.FitCutoffs);
        static string Name(Solver? solver) => solver?.ToString().ToLowerInvariant() ?? "default";
        return Origin
            .Empty.With("pair cutoff", data?.Cutoff)
            .With("cutoff of the fit", cutoffs?.Cubic)
            .With("cutoff of the fit of fc2", cutoffs?.Harmonic)
            .With("separate cutoff for each order", cutoffs?.IsSplit == true)
            .With("solver of fc3", Name(solvers?.Cubic))
            .With("solver of fc2", Name(solvers?.Harmonic))
            .With("symmetrisation", Symmetrises);
    }

    private Origin Corrections()
    {
        var common = Origin.Empty.With("symmetry projector", settings.Is(ThirdOrderOptions.Project));
        return isCubic
            ? common.With("cutoff of fc3", settings.Maybe(ThirdOrderOptions.CutoffCubic))
            : common.With("rotational sum rules", settings.Find(ConstantsOptions.Rotational) ?? "none");
    }

    // What files without a record hold in its place: a checksum of the forces, with some options added to it.
    private double EarlierChecksum()
    {
        const double Unsymmetrised = 1000;
        const double Huang = 1;
        const double BornHuang = 2;
        double checksum = ChecksumRecord.Sum(Forces) + (Symmetrises ? 0 : Unsymmetrised);
        if (isCubic)
            return checksum + settings.Get(ThirdOrderOptions.CutoffCubic, 0);
        return settings.Find(ConstantsOptions.Rotational) switch
        {
            null => checksum,
            "huang" => checksum + Huang,
            _ => checksum + BornHuang,
        };
    }
}
