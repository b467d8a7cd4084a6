using Phonoplan.Numerics;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Options that choose a q-point mesh and the temperatures.</summary>
internal static class MeshOptions
{
    private const int MostTemperatures = 100_000;

    public static readonly Option<MeshChoice> Mesh = Option.Numbers(
        "--mesh --mp MESH MP MESH_NUMBERS",
        "N N N|LENGTH",
        "Sample the Brillouin zone, by divisions or by a length L that gives about L·|a*| of them.",
        Choose
    );

    public static readonly Option<Vec3> Shift = Option.Numbers(
        "--mesh-shift MP_SHIFT",
        "X Y Z",
        "Shift the mesh, in units of its step.",
        text => text.Vector()
    );
    public static readonly Option<bool> GammaCentre = Option.Switch(
        "--gc --gamma-center GAMMA_CENTER",
        "Put Γ on the mesh also when the divisions are even."
    );
    public static readonly Option<bool> Symmetry = Option.Switch(
        "!--nomeshsym MESH_SYMMETRY",
        "Do not reduce the mesh by the point group."
    );
    public static readonly Option<bool> TimeReversal = Option.Switch(
        "TIME_REVERSAL_SYMMETRY",
        "Whether q and −q are one point of the mesh (default: yes)."
    );

    public static readonly Option<double> MinTemperature = Option.Real(
        "--tmin TMIN",
        "K",
        "The lowest temperature (default 0).",
        min: 0
    );
    public static readonly Option<double> MaxTemperature = Option.Real(
        "--tmax TMAX",
        "K",
        "The highest temperature (default 1000).",
        min: 0
    );
    public static readonly Option<double> TemperatureStep = Option.Positive(
        "--tstep TSTEP",
        "K",
        "The step between temperatures (default 10)."
    );

    public static readonly Option<double> CutoffFrequency = Option.Real(
        "--cutoff-freq --cutoff-frequency CUTOFF_FREQUENCY",
        "THZ",
        "Leave out modes at or below this frequency.",
        min: 0
    );

    /// <summary>The value of --tmax, in K.</summary>
    public static double HighestTemperature(Settings settings) => settings.Get(MaxTemperature, 1000);

    /// <summary>The temperatures from --tmin to --tmax, in K.</summary>
    public static ImmutableArray<double> Temperatures(Settings settings)
    {
        double low = settings.Get(MinTemperature, 0);
        double high = HighestTemperature(settings);
        double step = settings.Get(TemperatureStep, 10);
        if (high < low)
            throw settings.Refuse(MaxTemperature, "is below the lowest temperature.", "raise --tmax or lower --tmin.");

        // As in phonopy, the last may pass --tmax by under half a step.
        double count = Math.Ceiling((high - low) / step + 0.5);
        if (count <= MostTemperatures)
            return [.. Enumerable.Range(0, (int)count).Select(i => low + i * step)];
        throw settings.Refuse(
            TemperatureStep,
            $"gives more than the limit of {MostTemperatures} temperatures.",
            "use a larger step."
        );
    }

    private static MeshChoice Choose(OptionText text)
    {
        if (text.Reals(1, 3, 9) is [var length])
            return new(Length: text.InRange(length, 1e-3, 1e6));
        int[] n = text.Integers();
        if (n.Length == 9)
            return new(Matrix: IntMat3.From(n));
        if (n.Min() < 1)
            throw text.Refuse("needs at least one division along each axis.", "give three positive integers.");
        double points = (double)n[0] * n[1] * n[2];
        if (points <= Limits.MeshPoints)
            return new(new Int3(n[0], n[1], n[2]));
        throw text.Refuse(
            $"{text.Value} has more than the limit of {Limits.MeshPoints} points.",
            "use a coarser mesh."
        );
    }
}
