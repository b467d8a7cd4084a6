using Phonoplan.Anharmonic;
using Phonoplan.ForceConstants;
using Phonoplan.Harmonic;

namespace Phonoplan.Formats.Conductivity;

/// <summary>The numbers that stand for the origin of linewidths in files of version 1. They are only read.</summary>
/// <remarks>Such files have no <see cref="LinewidthOrigin"/>, and are checked against these instead.</remarks>
internal sealed class ScatteringSignature
{
    public const string Dataset = "phonoplan_signature";

    private const int Version = 1;

    // No difference from it exceeds a tolerance.
    private const double Unknown = double.NaN;

    private readonly (string What, double[] Values)[] parts;

    public ScatteringSignature(
        ScatteringMesh mesh,
        CubicConstants? cubic,
        bool averageOrigins,
        ScatteringConditions conditions,
        double? constantStrength
    )
    {
        var (dynamics, born, options) = (mesh.Dynamics, mesh.Dynamics.Born, mesh.Options);
        double[] masses = new double[mesh.Primitive.Count],
            charges = new double[born is null ? 0 : 9 * (born.Charges.Length + 1)];
        for (int i = 0; i < masses.Length; i++)
            masses[i] = mesh.Primitive.Atoms[i].Mass;
        for (int i = 0; i < charges.Length / 9; i++)
            (i == 0 ? born!.Dielectric : born!.Charges[i - 1]).CopyTo(charges.AsSpan(9 * i));
        parts =
        [
            ("another version of this format", [Version]),
            (
                "another mesh or symmetry",
                [.. mesh.Reduced.Grid.Matrix.ToArray(), mesh.Points.Length, options.ReduceTriplets ? 1 : 0]
            ),
            (
                "another cell or other masses",
                [.. Summary(mesh.Primitive.Lattice.Vectors.ToArray()), .. Summary(masses)]
            ),
            ("other second-order constants", [.. Summary(dynamics.Constants.Compact), dynamics.FrequencyScale]),
            (
                "other third-order constants",
                constantStrength is { } strength ? [-1, Math.Log(strength), 0]
                : cubic is null ? [Unknown, Unknown, Unknown]
                : [.. Summary(cubic.Compact), averageOrigins ? 1 : 0]
            ),
            (
                "another non-analytic correction",
                [
                    .. Summary(charges),
                    born is not null && dynamics.Method == NacMethod.Wang ? 1 : 0,
                    .. (born is null ? default : options.GammaDirection ?? default).ToArray(),
                ]
            ),
            ("another smearing", [conditions.Broadening.Sigma ?? 0, conditions.Broadening.Reach]),
            ("another cutoff frequency", [options.Cutoff]),
            ("other statistics (--classical)", [conditions.IsClassical ? 1 : 0]),
        ];
    }

    /// <summary>What a stored signature was made with instead, or null if it matches.</summary>
    public string? Difference(double[] stored)
    {
        int at = 0;
        foreach (var (what, values) in parts)
        foreach (double value in values)
            if (at >= stored.Length || Math.Abs(stored[at++] - value) > 1e-7 * Math.Max(1, Math.Abs(value)))
                return what;
        return null;
    }

    // The norm, and the projection on a fixed direction that has no symmetry.
    private static double[] Summary(ReadOnlySpan<double> values)
    {
        var (squares, projection, state) = (0.0, 0.0, 1UL);
        foreach (double value in values)
        {
            state = state * 6364136223846793005 + 1442695040888963407;
            (squares, projection) = (
                squares + value * value,
                projection + value * ((int)(state >> 32) / (double)int.MaxValue)
            );
        }

        return [Math.Sqrt(squares), squares > 0 ? projection / Math.Sqrt(squares) : 0];
    }
}
