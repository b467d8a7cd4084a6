using Phonoplan.Anharmonic;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Phonons;
using Phonoplan.Plans.ThirdOrder;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Conductivity;

/// <summary>What the steps of phonon3 make of the memory and the settings.</summary>
internal static class ScatteringInputs
{
    public static DynamicalMatrix Dynamics(this StepContext run)
    {
        var (constants, born) = (run.Get<HarmonicConstants>(), run.Find<BornCharges>());
        if (born is not null && run.Settings.Is(CellOptions.Symmetry, true))
            born = born.Symmetrise(
                CrystalSymmetry.Find(constants.Cells.Primitive, constants.Cells.Tolerance, ignoreMasses: true)
            );
        return new(
            constants,
            born,
            born is null ? default : ReadBorn.Method(run),
            run.Settings.Get(Phonon3Options.FrequencyScale, 1)
        );
    }

    public static CubicConstants Cubic(this StepContext run)
    {
        var (constants, scale) = (run.Get<CubicConstants>(), run.Settings.Get(Phonon3Options.FrequencyScale, 1));
        return scale == 1
            ? constants
            : new(constants.Cells, Array.ConvertAll(constants.Compact.ToArray(), value => scale * scale * value));
    }

    public static ThreePhonons Interaction(this StepContext run) =>
        new(run.Get<ScatteringMesh>(), run.Cubic(), run.Settings.Is(Phonon3Options.AverageOrigins, true))
        {
            ConstantStrength = run.Settings.Maybe(Phonon3Options.ConstantStrength),
        };

    public static QGrid Grid(this StepContext run)
    {
        var (settings, cells) = (run.Settings, run.Get<CellSet>());
        var lattice = cells.Primitive.Lattice;
        double InAngstrom(double length) => length * (run.Find<CalculatorUnits>()?.Length ?? 1);
        IntMat3 Conventional() => SpaceGroup.Find(cells.Primitive, cells.Tolerance).ConventionalMatrix.Round();
        return (settings.Find(MeshOptions.Mesh), settings.Maybe(Phonon3Options.GridMatrix)) switch
        {
            (not null, not null) => throw settings.Refuse(
                Phonon3Options.GridMatrix,
                "and --mesh both give the mesh.",
                "keep one of the two."
            ),
            (null, { } matrix) => QGrid.Generalised(lattice, matrix),
            ({ Matrix: { } matrix }, _) => QGrid.Generalised(lattice, matrix),
            ({ Divisions: { } divisions }, _) => QGrid.GammaCentred(lattice, divisions),
            ({ Length: { } length }, _) when settings.Is(Phonon3Options.Generalised) => QGrid.OfConventionalCell(
                lattice,
                InAngstrom(length),
                Conventional()
            ),
            ({ Length: { } length }, _) => QGrid.ByLength(
                lattice,
                InAngstrom(length),
                run.PrimitiveSymmetry().Rotations,
                Conventional()
            ),
            _ => throw NoMesh(),
        };
    }

    public static RefusalException NoMesh() =>
        new("this calculation needs a mesh of q-points.", "add --mesh, such as --mesh 11 11 11.");

    /// <summary>The points of --gp and --ga, or null when neither is given.</summary>
    public static GridPoint[]? ChosenPoints(this StepContext run)
    {
        var mesh = run.Get<ScatteringMesh>();
        GridPoint[] points =
        [
            .. run.Settings.Get(Phonon3Options.GridPoints, []).Select(mesh.PointAt),
            .. run.Settings.Get(Phonon3Options.GridAddresses, []).Select(mesh.PointAt),
        ];
        return points.Length == 0 ? null : [.. points.Distinct()];
    }

    /// <summary>The groups of --bi, counted from 0; null when it is not given.</summary>
    public static int[][]? ChosenBands(this StepContext run)
    {
        if (run.Settings.Maybe(Phonon3Options.Bands) is not { } groups)
            return null;
        int count = run.Get<ScatteringMesh>().Bands;
        foreach (int band in groups.SelectMany(group => group))
            if (band < 1 || band > count)
                throw run.Settings.Refuse(
                    Phonon3Options.Bands,
                    $"names band {band}, but the bands run from 1 to {count}.",
                    "correct the number."
                );
        return [.. groups.Select(group => group.Select(band => band - 1).ToArray())];
    }

    /// <summary>
    /// The bands that get a shard each; null for whole points. Beside a spectrum, --bi belongs to that.
    /// </summary>
    public static int[]? ShardBands(this StepContext run)
    {
        if (Phonon3Options.HasBandSpectra(run.Settings) || run.ChosenBands() is not { } groups)
            return null;
        int[] bands = [.. groups.SelectMany(group => group).Distinct()];
        return bands.Length < run.Get<ScatteringMesh>().Bands ? bands : null;
    }

    public static ImmutableArray<double>? MassVariances(this StepContext run) =>
        (
            run.Settings.Is(Phonon3Options.Isotope),
            run.Settings.Maybe(Phonon3Options.MassVariances),
            run.Get<CellSet>().Primitive
        ) switch
        {
            (_, { } given, var cell) => given.Length == cell.Count
                ? given
                : throw run.Settings.Refuse(
                    Phonon3Options.MassVariances,
                    $"has {given.Length} values, but the primitive cell has {cell.Count} atoms.",
                    "give one for each atom."
                ),
            (true, _, var cell) => ElasticScattering.NaturalMassVariances(cell),
            _ => null,
        };
}

/// <summary>Solves the harmonic modes on the mesh, and warns of what would spoil the scattering.</summary>
internal sealed class SolveMeshModes()
    : Step(
        "scattering-mesh",
        [typeof(CellSet), typeof(HarmonicConstants), Slots.PrimitiveSymmetryKey],
        [typeof(ScatteringMesh)]
    )
{
    protected override void Run(StepContext run)
    {
        var options = new ScatteringOptions
        {
            Cutoff = run.Settings.Get(MeshOptions.CutoffFrequency, 0.01),
            GammaDirection = run.Find<BornCharges>() is null ? null : run.Settings.Maybe(NacOptions.Direction),
            ReduceTriplets = run.Settings.Is(MeshOptions.Symmetry, true),
            ReducePoints = run.Settings.Is(Phonon3Options.Stars, true),
        };
        var symmetry = run.PrimitiveSymmetry();
        var ofCubic = run.Find<CubicConstants>() is { } cubic
            ? ScatteringSymmetry.OfCubic(symmetry, cubic)
            : ScatteringSymmetry.OfShape(symmetry.Rotations, run.Get<CellSet>());
        var mesh = run.Set(new ScatteringMesh(run.Dynamics(), run.Grid(), symmetry, options, ofCubic));
        if (options.ReducePoints && mesh.Reduced.Offered.Length < symmetry.Rotations.Length)
            run.Notice(SolveMesh.FewerRotations(mesh.Reduced.Offered.Length, symmetry));
        var (x, y, z) = mesh.Divisions;
        run.Say(
            $"Mesh {x}×{y}×{z}: {mesh.Points.Length} irreducible points, {mesh.Bands} bands, up to {mesh.HighestFrequency:F3} THz."
        );
        run.Record("points", () => mesh.Points.Length);
        run.Record("highest-frequency", () => mesh.HighestFrequency);
        if (!mesh.Reduced.KeepsAllSymmetry)
            run.Warn(
                "the mesh breaks the crystal's symmetry, and so will the results. Give equivalent axes the same divisions, or give --mesh a length."
            );

        var (imaginary, lowest) = (0, 0.0);
        foreach (int point in mesh.Grid.Irreducible)
        foreach (double frequency in mesh.Modes.Frequencies(point))
            if (frequency < -Math.Max(options.Cutoff, 0.01))
                (imaginary, lowest) = (imaginary + 1, Math.Min(lowest, frequency));
        if (imaginary > 0)
            run.Warn(
                $"{imaginary} irreducible modes are imaginary, down to {-lowest:F3}i THz. They are left out, and the results are not those of a "
                    + "stable crystal."
            );
        double acoustic = mesh.Modes.Frequencies(0).ToArray().OrderBy(Math.Abs).Take(3).Max();
        if (acoustic > options.Cutoff)
            run.Warn(
                $"an acoustic mode at Γ is at {acoustic:G3} THz, above the cutoff, and will scatter far too much. Symmetrise fc2, or raise --cutoff-freq."
            );
    }
}

/// <summary>--wgp, which needs no forces.</summary>
internal sealed class ListGridPoints()
    : Step("list-grid-points", [typeof(CellSet), BuildPhononCells.CellsKey, Slots.PrimitiveSymmetryKey], [])
{
    protected override void Run(StepContext run)
    {
        var (grid, reduces) = (run.Grid(), run.Settings.Is(Phonon3Options.Stars, true));
        var cells = run.Get<CellSet>();
        var rotations = ScatteringSymmetry.OfShapes(
            run.PrimitiveSymmetry(),
            BuildPhononCells.Separate(run) ?? cells,
            cells
        );
        var points = grid.Reduce(reduces ? rotations : [], timeReversal: reduces);
        run.Say($"{points.Count} irreducible points of {grid.Count}.");
        run.Write("ir_grid_points.yaml", stream => MeshFiles.WriteIrreduciblePoints(stream, points));
        run.Write($"grid_address{MeshFiles.Suffix(grid)}.hdf5", stream => MeshFiles.WriteAddresses(stream, grid));
    }
}

/// <summary>--stp.</summary>
internal sealed class CountTriplets() : Step("count-triplets", [typeof(ScatteringMesh)], [])
{
    protected override void Run(StepContext run)
    {
        var mesh = run.Get<ScatteringMesh>();
        run.Print("# grid point          q-point           triplets");
        foreach (var point in run.ChosenPoints() ?? [.. mesh.Points])
            run.Print(
                $"{point.Number, 12}   {point.Q.X, 7:F3} {point.Q.Y, 7:F3} {point.Q.Z, 7:F3} {mesh.TripletCount(point), 9}"
            );
    }
}

/// <summary>--write-phonon.</summary>
internal sealed class WriteMeshModes() : Step("write-mesh-modes", [typeof(ScatteringMesh)], [])
{
    protected override void Run(StepContext run)
    {
        var mesh = run.Get<ScatteringMesh>();
        string name = MeshModesFile.NameOf(mesh);

        // The file that was read may fix the basis of degenerate modes for phono3py's own shards.
        if (run.Settings.Is(Phonon3Options.ReadModes) && run.Job.OutputPathOf(name) == run.Job.PathOf(name))
            run.Notice($"{name} holds these modes already, and is left as it is.");
        else
            run.Write(name, stream => MeshModesFile.Write(stream, mesh));
    }
}

/// <summary>--read-phonon. phono3py reads modes to fix their basis, on which nothing here depends, so it is enough that they are the same modes.</summary>
internal sealed class CheckMeshModes() : Step("check-mesh-modes", [typeof(ScatteringMesh)], [])
{
    protected override void Run(StepContext run)
    {
        var mesh = run.Get<ScatteringMesh>();
        MeshModesFile.RequireSameFrequencies(run.Input(MeshModesFile.NameOf(mesh)), mesh);
    }
}

/// <summary>--write-pp. Each point's strengths are computed as its file is written, so only one is ever in memory.</summary>
internal sealed class WriteStrengths() : Step("write-strengths", [typeof(ScatteringMesh), typeof(CubicConstants)], [])
{
    protected override void Run(StepContext run)
    {
        var (mesh, phonons) = (run.Get<ScatteringMesh>(), run.Interaction());
        run.WriteAll([
            .. (run.ChosenPoints() ?? [.. mesh.Points]).Select(point => new StagedFile(
                $"pp{MeshFiles.Suffix(mesh, point)}.hdf5",
                stream => MeshFiles.WriteStrengths(stream, mesh, point, phonons.StrengthsAt(point))
            )),
        ]);
    }
}

/// <summary>--isotope without a conductivity.</summary>
internal sealed class IsotopeRates() : Step("isotope-rates", [typeof(ScatteringMesh), typeof(CellSet)], [])
{
    protected override void Run(StepContext run)
    {
        var (mesh, variances) = (run.Get<ScatteringMesh>(), run.MassVariances()!.Value);
        var points = run.ChosenPoints() ?? [.. mesh.Points];
        foreach (var broadening in Phonon3Options.Broadenings(run.Settings))
        {
            var widths = new ImmutableArray<double>[points.Length];
            Workers.For(points.Length, p =>
                widths[p] = ElasticScattering.Isotope(mesh, points[p].Q, variances, broadening)
            );
            run.Print(
                $"# grid point, band, frequency and isotope Γ in THz, by {(broadening.Sigma is { } sigma ? $"smearing of {sigma} THz" : "tetrahedra")}"
            );
            for (int p = 0; p < points.Length; p++)
            {
                double[] frequencies = [.. mesh.ModesAt(points[p].Q).Frequencies(0)];
                run.Print(
                    string.Join(
                        '\n',
                        widths[p]
                            .Select(
                                (width, band) =>
                                    $"{points[p].Number, 8} {band + 1, 4} {frequencies[band], 12:F6} {width, 14:0.000000e+00}"
                            )
                    )
                );
            }
        }
    }
}
