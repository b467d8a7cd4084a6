using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Options that ask for averages over a mesh.</summary>
internal static class PropertyOptions
{
    public static readonly Option<bool> Dos = Option.Switch("--dos DOS", "The total density of states.");

    /// <summary>
    /// Atoms, from 0, whose curves are added up in the figure; none for one curve per set of equivalent atoms.
    /// </summary>
    public static readonly Option<ImmutableArray<int[]>> Pdos = Option.Numbers<ImmutableArray<int[]>>(
        "--pdos PDOS",
        "I J, K…|auto",
        "The DOS of each primitive atom; the figure adds up each group of atoms.",
        text => text.Is("auto") ? [] : [.. text.Groups.Select(FromOne)]
    );

    public static readonly Option<bool> Xyz = Option.Switch(
        "--xyz-projection XYZ_PROJECTION",
        "The projected DOS, split into x, y and z."
    );

    public static readonly Option<Vec3> Direction = Option.Numbers(
        "--pd --projection-direction PROJECTION_DIRECTION",
        "X Y Z",
        "Project the DOS or the displacements on a direction in the primitive basis.",
        NacOptions.NonZero
    );

    public static readonly Option<double> Sigma = Option.Positive(
        "--sigma SIGMA",
        "THZ",
        "Smear with this width instead of using tetrahedra."
    );
    public static readonly Option<string> Smearing = Option.Choice(
        "--smearing SMEARING",
        "gaussian|cauchy",
        "The shape of the smearing (default: Gaussian)."
    );
    public static readonly Option<bool> Tetrahedron = Option.Switch(
        "TETRAHEDRON",
        "Whether to use tetrahedra (default: unless there is a SIGMA)."
    );
    public static readonly Option<double> MinFrequency = Option.Real(
        "--fmin FMIN",
        "THZ",
        "The lowest frequency of a DOS, a moment or thermal displacements."
    );
    public static readonly Option<double> MaxFrequency = Option.Real("--fmax FMAX", "THZ", "The highest.");
    public static readonly Option<double> Pitch = Option.Positive(
        "--fpitch FPITCH",
        "THZ",
        "The step between the frequencies of a DOS."
    );
    public static readonly Option<Vec3> Range = Option.Numbers(
        "DOS_RANGE",
        "MIN MAX STEP",
        "FMIN, FMAX and FPITCH in one.",
        text => text.Vector()
    );
    public static readonly Option<bool> Debye = Option.Switch(
        "--fits-debye-model DEBYE_MODEL",
        "Fit the Debye frequency to the total DOS."
    );
    public static readonly Option<bool> Moment = Option.Switch(
        "--moment MOMENT",
        "Print the moments of the DOS, in total and by atom."
    );
    public static readonly Option<int> MomentOrder = Option.Integer(
        "--moment-order MOMENT_ORDER",
        "N",
        "Only this moment (default: 0, 1 and 2).",
        min: -20,
        max: 20
    );

    public static readonly Option<bool> Thermal = Option.Switch(
        "-t --thermal-property TPROP",
        "Free energy, entropy and heat capacity."
    );
    public static readonly Option<bool> PretendReal = Option.Switch(
        "--pr --pretend-real PRETEND_REAL",
        "Count imaginary modes as real ones, for testing."
    );
    public static readonly Option<bool> Classical = Option.Switch("--classical CLASSICAL", "Use classical statistics.");

    public static readonly Option<ImmutableArray<int>> Bands = Option.Numbers<ImmutableArray<int>>(
        "--bi --band-indices BAND_INDICES",
        "N…",
        "Sum over these bands only, counted from 1.",
        text => [.. text.Groups.SelectMany(FromOne)]
    );

    public static readonly Option<bool> Displacements = Option.Switch(
        "--td --thermal-displacements TDISP",
        "Mean square displacements."
    );
    public static readonly Option<bool> Matrices = Option.Switch(
        "--tdm --thermal-displacement-matrix TDISPMAT",
        "Their matrices."
    );

    public static readonly Option<double> CifTemperature = Option.Real(
        "--tdm-cif --thermal-displacement-matrix-cif TDISPMAT_CIF",
        "K",
        "The matrices at one temperature, also as tdispmat.cif.",
        min: 0
    );

    public static readonly OptionGroup DosGroup = new(
        "Density of states",
        [
            Dos,
            Pdos,
            Xyz,
            Direction,
            Sigma,
            Smearing,
            Tetrahedron,
            MinFrequency,
            MaxFrequency,
            Pitch,
            Range,
            Debye,
            Moment,
            MomentOrder,
        ]
    );

    public static readonly OptionGroup ThermalGroup = new(
        "Thermal properties",
        [
            Thermal,
            MeshOptions.MinTemperature,
            MeshOptions.MaxTemperature,
            MeshOptions.TemperatureStep,
            MeshOptions.CutoffFrequency,
            PretendReal,
            Classical,
            Bands,
            Displacements,
            Matrices,
            CifTemperature,
        ]
    );

    public static FrequencyWindow Window(Settings settings) =>
        new(
            settings.Maybe(MinFrequency) ?? settings.Maybe(Range)?.X,
            settings.Maybe(MaxFrequency) ?? settings.Maybe(Range)?.Y
        );

    public static DosOptions Sampling(Settings settings)
    {
        bool smears = !settings.Is(Tetrahedron, fallback: !settings.Has(Sigma) && !settings.Has(Smearing));
        var (min, max) = Window(settings);
        return new()
        {
            Method = smears ? SmearingShape(settings) : DosMethod.Tetrahedron,
            Width = settings.Maybe(Sigma),
            Min = min,
            Max = max,
            Pitch = settings.Maybe(Pitch) ?? settings.Maybe(Range)?.Z,
        };
    }

    /// <summary>The Cartesian form of --pd, if it is given.</summary>
    public static Vec3? CartesianDirection(Settings settings, PhononMesh mesh) =>
        settings.TryGet(Direction, out var reduced) ? mesh.Grid.Lattice.ToCartesian(reduced) : null;

    private static DosMethod SmearingShape(Settings settings) =>
        settings.Find(Smearing) == "cauchy" ? DosMethod.Cauchy : DosMethod.Gaussian;

    // Users count from 1, and the library from 0.
    private static int[] FromOne(OptionText text) =>
        Array.ConvertAll(text.Integers(), n => (int)text.InRange(n, 1, 3 * Limits.Atoms) - 1);
}
