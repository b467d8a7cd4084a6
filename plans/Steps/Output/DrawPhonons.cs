using Phonoplan.Harmonic;
using Phonoplan.Harness;
using Phonoplan.Plots;
using Phonoplan.Plots.Reports;

namespace Phonoplan.Plans.Steps;

/// <summary>Offers a figure, under phonopy's file name, for each harmonic result that is in memory.</summary>
internal sealed class DrawPhonons() : Step("draw-phonons", [typeof(DynamicalMatrix)], [])
{
    public const string BandFigure = "band";

    /// <summary>
    /// Memory names of the projected <see cref="DensityOfStates"/>, and of the <see cref="Projection"/> of thermal
    /// displacements.
    /// </summary>
    public const string Projected = "projected";
    public const string DisplacementDirection = "displacements";

    public override IReadOnlyList<Datum> MayUse =>
        [
            typeof(DensityGroups),
            MemoryKey.Of<Projection>(DrawPhonons.DisplacementDirection),
            typeof(DensityOfStates),
            MemoryKey.Of<DensityOfStates>(DrawPhonons.Projected),
            typeof(BandStructure),
            typeof(ThermalProperties),
            typeof(ThermalDisplacements),
        ];

    public override IReadOnlyList<Datum> MayGive => [typeof(ModeViewer)];

    protected override void Run(StepContext run)
    {
        var dynamical = run.Get<DynamicalMatrix>();
        var figures = new PhononFigures(dynamical);
        var groups = run.Find<DensityGroups>()?.Curves;
        var direction = run.Find<Projection>(DisplacementDirection)?.Directions[0];

        Func<Figure>? total = run.Find<DensityOfStates>() is { } whole ? () => figures.TotalDos(whole) : null;
        Func<Figure>? projected = run.Find<DensityOfStates>(Projected) is { } parts
            ? () => figures.ProjectedDos(parts, groups)
            : null;
        if (run.Find<BandStructure>() is { } bands)
        {
            run.Set(new ModeViewer(dynamical, bands));
            run.Figure(BandFigure, () => figures.Bands(bands));
            if ((projected ?? total) is { } density)
                run.Figure("band_dos", () => PhononFigures.BandsBesideDos(figures.Bands(bands), density()));
        }

        if (total is not null)
            run.Figure("total_dos", total);
        if (projected is not null)
            run.Figure("projected_dos", projected);
        if (run.Find<ThermalProperties>() is { } thermal)
            run.Figure("thermal_properties", () => PhononFigures.Thermal(thermal));
        if (run.Find<ThermalDisplacements>() is { } displacements)
            run.Figure("thermal_displacement", () => figures.Displacements(displacements, direction));
    }
}
