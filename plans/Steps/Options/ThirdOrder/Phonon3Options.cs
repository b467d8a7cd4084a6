using Phonoplan.Anharmonic;
using Phonoplan.Numerics;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>The options of phono3py that follow the force constants.</summary>
internal static class Phonon3Options
{
    public static readonly Option<bool> Rta = Option.Switch(
        "--br --bterta BTERTA",
        "The thermal conductivity in the relaxation-time approximation."
    );
    public static readonly Option<bool> Lbte = Option.Switch(
        "--lbte LBTE",
        "The thermal conductivity from the full linearised Boltzmann equation."
    );
    public static readonly Option<bool> Isotope = Option.Switch(
        "--isotope ISOTOPE",
        "Scattering by natural isotopes; without --br or --lbte, only its rates."
    );

    public static readonly Option<ImmutableArray<double>> MassVariances = Option.Numbers(
        "--mass-variances --mv MASS_VARIANCES",
        "G…",
        "Isotope scattering with this mass variance for each primitive atom.",
        text => Each(text, 0, 100)
    );

    public static readonly Option<double> Boundary = Option.Positive(
        "--boundary-mfp --bmfp BOUNDARY_MFP",
        "UM",
        "The mean free path that boundaries allow, in μm (default 1e6)."
    );

    public static readonly Option<CoherenceModel> Coherence = new(
        "--tt --transport-type TRANSPORT_TYPE",
        Arity.One,
        "SMM19|NJC23|IBDB19",
        "Add the coherence term between bands. SMM19, or wigner, is the Wigner form.",
        text =>
            text.Is("wigner")
                ? CoherenceModel.Smm19
                : Enum.Parse<CoherenceModel>(text.Choice("SMM19", "NJC23", "IBDB19"), ignoreCase: true)
    );

    public static readonly Option<bool> Wigner = Option.Switch("--wigner", "The same as --tt SMM19.");
    public static readonly Option<bool> Umklapp = Option.Switch(
        "--nu N_U",
        "Also store the Normal and Umklapp parts of the linewidths."
    );
    public static readonly Option<bool> MeanStrengths = Option.Switch(
        "--full-pp FULL_PP",
        "Also store each mode's mean three-phonon strength, ave_pp."
    );
    public static readonly Option<double> ConstantStrength = Option.Positive(
        "--const-ave-pp CONST_AVE_PP CONSTANT_AVERAGED_PP_INTERACTION",
        "EV2",
        "Give every three-phonon process this strength, in the unit of ave_pp."
    );
    public static readonly Option<bool> Accumulate = Option.Switch(
        "--kaccum --accumulate KACCUM",
        "Write the conductivity accumulated over frequency and over mean free path."
    );

    public static readonly Option<bool> ImaginaryPart = Option.Switch(
        "--ise IMAG_SELF_ENERGY",
        "The imaginary self-energy against frequency, at the points of --gp."
    );
    public static readonly Option<bool> RealPart = Option.Switch(
        "--rse REAL_SELF_ENERGY",
        "The real self-energy; --sigma gives the width of its principal value (default 0.05)."
    );
    public static readonly Option<bool> Spectral = Option.Switch("--spf SPECTRAL_FUNCTION", "The spectral function.");
    public static readonly Option<bool> JointDos = Option.Switch(
        "--jdos JOINT_DOS",
        "The two-phonon density of states; with --ts, weighted by occupations."
    );

    public static readonly Option<ImmutableArray<ImmutableArray<int>>> Bands = Option.Numbers(
        "--bi --band-indices BAND_INDICES",
        "\"1 2, 3\"",
        "The bands, from 1, of shards or of spectra. Spectra average those between commas.",
        BandGroups
    );

    public static readonly Option<int> SampleCount = Option.Integer(
        "--num-freq-points NUM_FREQUENCY_POINTS",
        "N",
        "The frequencies of a spectrum (default 201).",
        min: 2,
        max: MostSamples
    );
    public static readonly Option<double> SamplePitch = Option.Positive(
        "--freq-pitch --fpitch FPITCH FREQUENCY_PITCH",
        "THZ",
        "Or the step between them."
    );
    public static readonly Option<int> EventClass = Option.Integer(
        "--scattering-event-class SCATTERING_EVENT_CLASS",
        "1|2",
        "Only absorption (1) or only decay (2) in --ise.",
        min: 1,
        max: 2
    );
    public static readonly Option<string> Unit = Option.Choice(
        "--frequency-unit FREQUENCY_UNIT",
        "THz|meV|cm-1",
        "The unit of the files of --ise, --rse and --spf."
    );

    public static readonly Option<bool> Gruneisen = Option.Switch(
        "--gruneisen GRUNEISEN",
        "Mode Grüneisen tensors, on --mesh, along --band or at --qpoints."
    );
    public static readonly Option<bool> ClampIons = Option.Switch(
        "--ion-clamped ION_CLAMPED",
        "Do not let atoms relax within the strained cell."
    );

    public static readonly Option<ImmutableArray<ImmutableArray<Vec3>>> Path = Option.Numbers(
        "--band BAND",
        "Q…",
        "The corners of a band path; a comma starts a new stretch.",
        text => text.Groups.Select(group => group.Vectors()).ToImmutableArray()
    );

    public static readonly Option<int> PathPoints = Option.Integer(
        "--band-points BAND_POINTS",
        "N",
        "The points of each segment (default 51).",
        min: 2,
        max: 100_000
    );
    public static readonly Option<ImmutableArray<Vec3>> QPoints = Option.Numbers(
        "--qpoints QPOINTS",
        "Q…",
        "Reduced q-points.",
        text => NoCommas(text).Vectors()
    );

    public static readonly Option<IntMat3> GridMatrix = Option.Numbers(
        "--gm --grid-matrix GRID_MATRIX",
        "M…",
        "Nine integers that generate a generalised regular grid.",
        text => IntMat3.From(text.Integers(9))
    );
    public static readonly Option<bool> Generalised = Option.Switch(
        "--grg --generalized-regular-grid USE_GRG",
        "With a mesh length, divide the conventional cell's reciprocal vectors."
    );
    public static readonly Option<bool> Stars = Option.Switch(
        "!--noks !--no-kappa-stars KAPPA_STAR",
        "Compute every point of the mesh, and use no symmetry."
    );
    public static readonly Option<ImmutableArray<double>> Temperatures = Option.Numbers(
        "--ts --temperature TEMPERATURES",
        "K…",
        "The temperatures.",
        text => Each(text, 0, 1e6)
    );
    public static readonly Option<bool> Classical = Option.Switch(
        "--classical CLASSICAL",
        "The high-temperature limit of occupations and heat capacities."
    );
    public static readonly Option<ImmutableArray<double>> Sigmas = Option.Numbers(
        "--sigma SIGMA",
        "THZ…",
        "Gaussian smearing, in place of tetrahedra.",
        text => Each(text, 1e-8, 1e3)
    );
    public static readonly Option<double> SigmaReach = Option.Positive(
        "--sigma-cutoff SIGMA_CUTOFF_WIDTH",
        "N",
        "Drop the Gaussian past N standard deviations."
    );
    public static readonly Option<bool> Tetrahedra = Option.Switch(
        "--thm --tetrahedron-method TETRAHEDRON",
        "Use tetrahedra as well as --sigma."
    );
    public static readonly Option<double> FrequencyScale = Option.Positive(
        "--freq-scale FREQUENCY_SCALE_FACTOR",
        "F",
        "Multiply every frequency by F, and fc3 by F²."
    );
    public static readonly Option<bool> AverageOrigins = Option.Switch(
        "!--v2 --v3 FC3_R0_AVERAGE !EMULATE_V2",
        "Transform fc3 about its first atom only, as phono3py 2 did."
    );

    public static readonly Option<ImmutableArray<int>> GridPoints = Option.Numbers(
        "--gp --grid-points GRID_POINTS",
        "N…",
        "Only these grid points, by number.",
        text => NoCommas(text).Integers().ToImmutableArray()
    );

    public static readonly Option<ImmutableArray<Int3>> GridAddresses = Option.Numbers(
        "--ga --grid-addresses GRID_ADDRESSES",
        "N N N…",
        "Or by address.",
        Addresses
    );

    public static readonly Option<bool> ListPoints = Option.Switch(
        "--wgp --write-grid-points",
        "Write the irreducible points to ir_grid_points.yaml."
    );
    public static readonly Option<bool> CountTriplets = Option.Switch(
        "--stp --show-num-triplets",
        "Print the number of triplets of each point."
    );
    public static readonly Option<bool> WriteStrengths = Option.Switch(
        "--write-pp WRITE_PP",
        "Write the three-phonon strengths of each point."
    );
    public static readonly Option<bool> WriteShards = Option.Switch(
        "--write-gamma --write-collision WRITE_GAMMA WRITE_COLLISION",
        "Write a file for each grid point."
    );
    public static readonly Option<bool> ReadShards = Option.Switch(
        "--read-gamma READ_GAMMA",
        "Read those files, or a whole kappa file, and compute no scattering."
    );

    public static readonly Option<ImmutableArray<int>> ReadCollisions = Option.Numbers(
        "--read-collision READ_COLLISION",
        "all|N…",
        "The same for --lbte, at all stored temperatures or at these, counted from 0.",
        text => text.Is("all") ? [] : NoCommas(text).Integers().ToImmutableArray()
    );

    public static readonly Option<bool> WriteModes = Option.Switch(
        "--write-phonon WRITE_PHONON",
        "Write the frequencies and eigenvectors of the mesh."
    );
    public static readonly Option<bool> ReadModes = Option.Switch(
        "--read-phonon READ_PHONON",
        "Check that such a file has this run's frequencies."
    );

    public static readonly Option<double> CheckpointAfter = Option.Real(
        "--checkpoint-after CHECKPOINT_AFTER",
        "SECONDS",
        "Save finished grid points once a run has lasted this long (default 2).",
        min: 0
    );

    public const int MostSamples = 100_000;

    public static readonly ImmutableArray<OptionGroup> Groups =
    [
        new(
            "Conductivity",
            [
                Rta,
                Lbte,
                Isotope,
                MassVariances,
                Boundary,
                Coherence,
                Wigner,
                Umklapp,
                MeanStrengths,
                ConstantStrength,
                Accumulate,
            ]
        ),
        new(
            "Spectra",
            [ImaginaryPart, RealPart, Spectral, JointDos, Bands, SampleCount, SamplePitch, EventClass, Unit]
        ),
        new("Grüneisen parameters", [Gruneisen, ClampIons, Path, PathPoints, QPoints]),
        new(
            "Mesh and temperatures",
            [
                MeshOptions.Mesh,
                GridMatrix,
                Generalised,
                MeshOptions.Symmetry,
                Stars,
                Temperatures,
                MeshOptions.MinTemperature,
                MeshOptions.MaxTemperature,
                MeshOptions.TemperatureStep,
                Classical,
                Sigmas,
                SigmaReach,
                Tetrahedra,
                MeshOptions.CutoffFrequency,
                FrequencyScale,
                AverageOrigins,
            ]
        ),
        new(
            "Long runs",
            [
                GridPoints,
                GridAddresses,
                ListPoints,
                CountTriplets,
                WriteStrengths,
                WriteShards,
                ReadShards,
                ReadCollisions,
                WriteModes,
                ReadModes,
                CheckpointAfter,
            ]
        ),
    ];

    public static bool Conducts(Settings settings) => settings.Is(Rta) | settings.Is(Lbte);

    /// <summary>Whether --wgp or --stp is given. They only list, whatever else is asked for.</summary>
    public static bool OnlyLists(Settings settings) => settings.Is(ListPoints) | settings.Is(CountTriplets);

    /// <summary>Whether a spectrum is asked for that is given band by band.</summary>
    public static bool HasBandSpectra(Settings settings) =>
        settings.Is(ImaginaryPart) || settings.Is(RealPart) || settings.Is(Spectral);

    /// <summary>The ways of integrating that were asked for, each of which gives a result.</summary>
    public static Broadening[] Broadenings(Settings settings)
    {
        var sigmas = settings.Get(Sigmas, []);
        Broadening Smeared(double sigma) =>
            settings.Maybe(SigmaReach) is { } reach ? Broadening.Gaussian(sigma, reach) : Broadening.Gaussian(sigma);
        Broadening[] smeared = [.. sigmas.Select(Smeared)];
        return settings.Is(Tetrahedra) || sigmas.IsEmpty ? [Broadening.Tetrahedra, .. smeared] : smeared;
    }

    /// <summary>
    /// The conditions with the temperatures of --ts, or else these, or else those from --tmin to --tmax.
    /// </summary>
    public static ScatteringConditions Conditions(
        Settings settings,
        Broadening broadening,
        ImmutableArray<double>? usual = null
    ) =>
        new(settings.Maybe(Temperatures) ?? usual ?? MeshOptions.Temperatures(settings), broadening)
        {
            IsClassical = settings.Is(Classical),
        };

    private static ImmutableArray<ImmutableArray<int>> BandGroups(OptionText text)
    {
        if (text.Groups is [])
            throw text.Refuse("names no band.", "give band numbers.");
        return [.. text.Groups.Select(group => group.Integers().ToImmutableArray())];
    }

    private static ImmutableArray<Int3> Addresses(OptionText text)
    {
        int[] numbers = NoCommas(text).Integers();
        if (numbers.Length % 3 != 0)
            throw text.Refuse("needs three integers for each point.", "look for a missing or extra number.");
        return [.. numbers.Chunk(3).Select(triple => new Int3(triple[0], triple[1], triple[2]))];
    }

    private static OptionText NoCommas(OptionText text) => text with { Parts = [text.Value.Replace(',', ' ')] };

    private static ImmutableArray<double> Each(OptionText text, double min, double max) =>
        [.. Array.ConvertAll(text.Reals(), value => text.InRange(value, min, max))];
}
