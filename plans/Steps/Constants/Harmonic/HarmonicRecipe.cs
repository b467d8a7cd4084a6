using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Origins;
using Phonoplan.Potentials.Polynomial;

namespace Phonoplan.Plans.Steps;

/// <summary>Everything that shapes the force constants of a harmonic run.</summary>
internal static class HarmonicRecipe
{
    /// <summary>The fact that gives the cutoff with which the constants were fitted.</summary>
    public const string FitCutoff = "cutoff of the fit";

    /// <summary>The recipe that the settings give, for these forces if there are any.</summary>
    public static ConstantsRecipe Of(StepContext run, DisplacementSet? forces)
    {
        var settings = run.Settings;
        var cells = run.Get<CellSet>();
        var solving = Origin.Empty;
        if (forces is not null)
        {
            solving = solving
                .With(ConstantsRecipe.Source, ConstantsRecipe.FromForces)
                .With("forces", ForceRecord.DigestOf(forces))
                .With(ConstantsRecipe.SymmetryOf(cells, run.SupercellSymmetry()))
                .With("solver", settings.Find(ConstantsOptions.Solver) ?? "default");
        }

        solving = solving.With(FitCutoff, settings.Maybe(ConstantsOptions.FitCutoff));
        var corrections = Origin
            .Empty.With("symmetrisation", settings.Is(ConstantsOptions.Symmetrise, fallback: true))
            .With("space-group average", settings.Is(ConstantsOptions.SpaceGroup))
            .With("cutoff radius", settings.Maybe(ConstantsOptions.CutoffRadius))
            .With("rotational sum rules", settings.Find(ConstantsOptions.Rotational) ?? "none");
        return new(Origin.Of(cells.Supercell), solving, corrections);
    }

    /// <summary>The record of the constants in memory.</summary>
    public static Origin RecordOf(StepContext run)
    {
        var recipe = Of(run, run.Find<ForceOrigin>()?.Forces);
        if (run.Find<TakenConstants<HarmonicConstants>>() is { } taken)
            return recipe.After(taken.Record);
        return run.Find<PolynomialPotential>() is null
            ? recipe.Record
            : recipe.Record.With(ConstantsRecipe.Source, ConstantsRecipe.FromPotential);
    }
}
