using Phonoplan.Anharmonic;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Plots;

namespace Phonoplan.Plans.Steps;

/// <summary>One grid point and one way of integrating, for which a spectrum is wanted.</summary>
/// <param name="Run">The run.</param>
/// <param name="Mesh">The mesh.</param>
/// <param name="Point">The point.</param>
/// <param name="Broadening">The way of integrating.</param>
/// <param name="Samples">The frequencies of the spectrum, in THz.</param>
/// <param name="IsFirst">Whether it is the first of its step. Only that one is recorded for golden files.</param>
internal sealed record SpectrumProbe(
    StepContext Run,
    ScatteringMesh Mesh,
    GridPoint Point,
    Broadening Broadening,
    ImmutableArray<double> Samples,
    bool IsFirst
)
{
    // A file's name lists its bands, and with more than these it would be too long.
    private const int MostBandsInAName = 60;

    public ScatteringConditions Conditions => Phonon3Options.Conditions(Run.Settings, Broadening, usual: [0, 300]);

    /// <summary>The part of a file's name that gives the mesh and the point.</summary>
    public string PointSuffix => MeshFiles.Suffix(Mesh, Point);

    /// <summary>The same, followed by the smearing if there is one.</summary>
    public string Suffix => MeshFiles.Suffix(Mesh, Point, Broadening);

    public string Extension => Run.Settings.Is(MeshOptions.Symmetry, fallback: true) ? ".dat" : ".nosym.dat";

    /// <summary>
    /// The bands of --bi, counted from 0, in the groups that are averaged. By default: all together, as in phono3py,
    /// and then each alone.
    /// </summary>
    public int[][] BandGroups
    {
        get
        {
            var all = Enumerable.Range(0, Mesh.Bands);
            int[][] together = Mesh.Bands <= MostBandsInAName ? [all.ToArray()] : [];
            return Run.ChosenBands() ?? [.. together, .. all.Chunk(1)];
        }
    }

    public int[] Bands => [.. BandGroups.SelectMany(group => group).Distinct()];

    public SpectrumUnit Unit =>
        SpectrumUnit.Of(QuotedUnit.Named(Run.Settings.Get(Phonon3Options.Unit, QuotedUnit.Terahertz.Name)));

    /// <summary>The part of a file's name that lists bands, such as "-b4b5b6".</summary>
    public static string BandSuffix(int[] bands) => "-" + string.Concat(bands.Select(band => $"b{band + 1}"));

    /// <summary>Stages a text file for each temperature and group of bands, and offers a figure.</summary>
    public void Stage(string stem, string label, ModeSpectrum spectrum, string ending = "")
    {
        var shown = spectrum.In(Unit);
        var groups = BandGroups;
        var temperatures = spectrum.Conditions.Temperatures;
        var files = new List<StagedFile>();
        foreach (var (t, kelvin) in temperatures.Index())
        {
            foreach (int[] bands in groups)
            {
                string name = $"{stem}-t{MeshFiles.Short(kelvin)}{BandSuffix(bands)}{ending}{Extension}";
                files.Add(new(name, stream => SpectrumFiles.Write(stream, shown, t, bands)));
            }
        }

        Run.WriteAll(files);
        Run.Figure(stem + ending, () => ConductivityFigures.Spectrum(shown, label, groups));
        if (IsFirst)
            Run.Record("curve", () => spectrum.Mean(temperatures.Length - 1, groups[^1]).ToArray());
    }
}
