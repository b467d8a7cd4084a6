using Phonoplan.ForceConstants;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Potentials.Polynomial;

namespace Phonoplan.Plans.Steps;

/// <summary>What a parameter file of phonopy holds under --sp and the --include flags.</summary>
internal static class ChosenParameters
{
    /// <summary>What the file holds if it is in memory, and what tells the origin of its constants.</summary>
    public static Datum[] Uses =>
        [
            .. ParameterDocument.Uses,
            Slots.Forces,
            typeof(HarmonicConstants),
            Slots.SupercellSymmetryKey,
            typeof(ForceOrigin),
            typeof(TakenConstants<HarmonicConstants>),
            typeof(PolynomialPotential),
        ];

    /// <param name="run">The step.</param>
    /// <param name="withDisplacements">Whether it holds the displacements even when no option asks for them.</param>
    public static PhonopyDocument Of(StepContext run, bool withDisplacements = false)
    {
        var settings = run.Settings;
        var data = run.Find<DisplacementSet>();
        var constants = run.Find<HarmonicConstants>();
        bool isWhole = settings.Is(OutputOptions.SaveParameters);
        bool withAll = settings.Is(OutputOptions.IncludeAll);
        bool withForces = settings.Is(OutputOptions.IncludeForces) || withAll || isWhole;
        bool withData = settings.Is(OutputOptions.IncludeDisplacements) || withDisplacements || withForces;

        // A file from which the calculation can be repeated needs the constants only if there are no forces.
        bool needsConstants = isWhole && data is not { HasForces: true };
        bool withConstants = settings.Is(OutputOptions.IncludeConstants) || withAll || needsConstants;
        var document = ParameterDocument.Of(run) with
        {
            Displacements = withData ? data : null,
            WithForces = withForces,
            ForceConstants = withConstants ? constants : null,
            ConstantsRecord = withConstants && constants is not null ? HarmonicRecipe.RecordOf(run) : null,
            FullForceConstants = withConstants && settings.Is(ConstantsOptions.Full),
        };
        if (!settings.Is(OutputOptions.IncludeBorn, fallback: true))
            document = document with { Born = null };
        run.Record("supercells", () => document.Displacements?.Cells.Length ?? 0);
        run.Record("charges", () => document.Born?.Charges.Length ?? 0);
        return document;
    }
}
