using Phonoplan.Formats.Symmetry;
using Phonoplan.Formats.Text;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Options;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>Finds how the modes at one q-point transform.</summary>
internal sealed class FindIrreps()
    : Step("irreps", [typeof(DynamicalMatrix), Slots.PrimitiveSymmetryKey], [typeof(Irreps)])
{
    public override ImmutableArray<OptionGroup> Options => [SymmetryOptions.Group];

    public override bool IsAskedFor(Settings settings) => settings.Has(SymmetryOptions.Irreps);

    protected override void Run(StepContext run)
    {
        double[] given = run.Settings.Get(SymmetryOptions.Irreps, [0, 0, 0]);
        var options = new IrrepOptions(
            LittleCoGroup: run.Settings.Is(SymmetryOptions.LittleCoGroup),
            GammaDirection: run.Settings.Maybe(NacOptions.Direction)
        );
        if (given.Length > 3)
            options = options with { Tolerance = given[3] };
        var irreps = Irreps.Find(run.Get<DynamicalMatrix>(), run.PrimitiveSymmetry(), Vec3.From(given), options);
        run.Set(irreps);

        bool withMatrices = run.Settings.Is(SymmetryOptions.ShowIrreps);
        run.Print(TextOutput.Capture(output => IrrepsFile.Show(output, irreps, withMatrices)).TrimEnd());
        WarnOfOpenSets(run, irreps, isSplit: options.GammaDirection is not null);
        run.Write("irreps.yaml", stream => IrrepsFile.Write(stream, irreps, withMatrices));
        run.Record("sets", () => new
            {
                little_group = irreps.LittlePointGroup.Symbol,
                dimensions = irreps.Sets.Select(set => set.Dimension).ToArray(),
                labels = irreps.Sets.Select(set => string.Join('+', set.Content)).ToArray(),
            });
    }

    private static void WarnOfOpenSets(StepContext run, Irreps irreps, bool isSplit)
    {
        int[] firstBands = [.. irreps.Sets.Where(set => !set.IsClosed).Select(set => set.FirstBand + 1)];
        if (firstBands.Length == 0)
            return;
        string advice = isSplit
            ? "The LO-TO splitting of --q-direction lowers the symmetry; leave it out to label the modes."
            : "Raise the tolerance, the fourth number of --irreps, "
                + "and check that the supercell keeps the crystal's symmetry.";
        run.Warn(
            $"the symmetry mixes the sets that start at bands {string.Join(", ", firstBands)} with other modes, "
                + $"so their characters mean nothing. {advice}"
        );
    }
}
