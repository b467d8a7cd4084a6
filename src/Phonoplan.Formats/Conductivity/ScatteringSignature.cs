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

    // Relative, or absolute for values below 1. Fits on different processors agree this well.
    private const double Tolerance = 1e-7;

    private readonly (string What, double[] Values)[] parts;

    public ScatteringSignature(
        ScatteringMesh mesh,
        CubicConstants? cubic,
        bool averageOrigins,
        ScatteringConditions conditions,
        double? constantStrength
    )
    {
        var dynamics = mesh.Dynamics;
        var born = dynamics.Born;
        var options = mesh.Options;
        double[] masses = [.. mesh.Primitive.Atoms.Select(atom => atom.Mass)];
        double[] charges = born is null
            ? []
            : [.. born.Charges.Prepend(born.Dielectric).SelectMany(tensor => tensor.ToArray())];
        bool isWang = born is not null && dynamics.Method == NacMethod.Wang;
        var direction = born is null ? null : options.GammaDirection;
        double[] thirdOrder = [Unknown, Unknown, Unknown];
        if (constantStrength is { } strength)
            thirdOrder = [-1, Math.Log(strength), 0];
        else if (cubic is not null)
            thirdOrder = [.. Summary(cubic.Compact), averageOrigins ? 1 : 0];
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
            ("other third-order constants", thirdOrder),
            (
                "another non-analytic correction",
                [.. Summary(charges), isWang ? 1 : 0, .. (direction ?? default).ToArray()]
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
        {
            foreach (double value in values)
            {
                double allowed = Tolerance * Math.Max(1, Math.Abs(value));
                if (at >= stored.Length || Math.Abs(stored[at] - value) > allowed)
                    return what;
                at++;
            }
        }

        return null;
    }

    // The norm, and the projection on a fixed direction that has no symmetry.
    private static double[] Summary(ReadOnlySpan<double> values)
    {
        double squares = 0;
        double projection = 0;
        ulong state = 1;
        foreach (double value in values)
        {
            state = state * 6364136223846793005 + 1442695040888963407; // Knuth's linear congruential generator.
            double weight = (int)(state >> 32) / (double)int.MaxValue;
            squares += value * value;
            projection += value * weight;
        }

        return [Math.Sqrt(squares), squares > 0 ? projection / Math.Sqrt(squares) : 0];
    }
}
