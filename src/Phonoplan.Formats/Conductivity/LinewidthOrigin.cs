using Phonoplan.Anharmonic;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Origins;
using Phonoplan.Formats.Text;
using Phonoplan.Harmonic;

namespace Phonoplan.Formats.Conductivity;

/// <summary>All that shapes the linewidths of a run, so that stored ones are never mixed with others.</summary>
internal sealed class LinewidthOrigin
{
    private const string Cubic = "third-order constants";

    private const string Fix =
        "compute it again with the present settings, or move it away. "
        + $"To use linewidths that you edited, delete the dataset {OriginStore.Key}.";

    // Each node of a cluster may fit its own constants, and its solver stops within this share of their norm.
    private const double FitRounding = 1e-7;

    // In amu. Parameter files give masses to six decimals.
    private const double MassResolution = 1e-6;

    private readonly Lazy<ScatteringSignature> signature;
    private readonly bool knowsCubic;
    private Origin facts;
    private bool hasReadUntraced;

    /// <param name="mesh">The modes.</param>
    /// <param name="cubic">The third-order constants; null in a merge that does without them.</param>
    /// <param name="averageOrigins">Whether their transform is the mean over three origins.</param>
    /// <param name="conditions">The integration. Temperatures are no part of the origin.</param>
    /// <param name="constantStrength">The strength that stands in for the constants, if any.</param>
    public LinewidthOrigin(
        ScatteringMesh mesh,
        CubicConstants? cubic,
        bool averageOrigins,
        ScatteringConditions conditions,
        double? constantStrength
    )
    {
        signature = new(() => new(mesh, cubic, averageOrigins, conditions, constantStrength));
        knowsCubic = cubic is not null || constantStrength is not null;
        facts = OfModes(mesh);
        if (constantStrength is not null)
            facts = facts.With(Cubic, "none");
        else if (cubic is not null)
            facts = facts.With(Cubic, Fitted(cubic.Compact));

        var direction = mesh.Dynamics.Born is null ? null : mesh.Options.GammaDirection;
        facts = facts
            .With("constant strength", constantStrength)
            .With("mean over three origins", averageOrigins || constantStrength is not null)
            .With("irreducible points", Digest.Of([.. mesh.Points.Select(point => (double)point.Number)]))
            .With("number of rotations", mesh.Reduced.Rotations.Length)
            .With("reduction of triplets", mesh.Options.ReduceTriplets)
            .With("direction of approach to Gamma", Digest.Of(direction?.ToArray() ?? []))
            .With("smearing", conditions.Broadening.Sigma)
            .With("cutoff of the smearing", conditions.Broadening.Reach)
            .With("cutoff frequency", mesh.Options.Cutoff)
            .With("classical statistics", conditions.IsClassical);
    }

    /// <summary>
    /// The record for a file of this run. Linewidths of unknown descent give it no claim on any constants.
    /// </summary>
    public Origin Record => hasReadUntraced ? facts.Without(Cubic) : facts;

    /// <summary>All that shapes the harmonic modes of a mesh.</summary>
    public static Origin OfModes(ScatteringMesh mesh)
    {
        var dynamics = mesh.Dynamics;
        double[] masses = [.. mesh.Primitive.Atoms.Select(atom => atom.Mass)];
        double[] charges = [];
        string correction = "none";
        if (dynamics.Born is { } born)
        {
            charges = [.. born.Charges.Prepend(born.Dielectric).SelectMany(tensor => tensor.ToArray())];
            correction = dynamics.Method == NacMethod.Wang ? "wang" : "gonze";
        }

        return Origin
            .Of(mesh.Primitive)
            .With("masses", Digest.Of(masses, MassResolution))
            .With("mesh", string.Join(' ', mesh.Reduced.Grid.Matrix.ToArray()))
            .With("second-order constants", Fitted(dynamics.Constants.Compact))
            .With("frequency scale", dynamics.FrequencyScale)
            .With("non-analytic correction", correction)
            .With("Born charges", Fitted(charges));
    }

    /// <summary>Refuses a file that is damaged or was made for another calculation.</summary>
    /// <returns>Whether it says from which third-order constants it came. phono3py's files do not.</returns>
    public bool Require(Hdf5Input file, Origin? stored, Func<Digest> content)
    {
        if (stored is null && file.Has(ScatteringSignature.Dataset))
        {
            if (signature.Value.Difference(file.Reals(ScatteringSignature.Dataset)) is { } other)
                throw file.Refuse(
                    $"this file was made for another calculation, with {other}.",
                    "compute it again with the present settings, or move it away."
                );
            hasReadUntraced |= !knowsCubic;
            return true;
        }

        new StoredFile(file.Path, stored, content).Judge(facts, canRebuild: false).Reuses(Fix);
        if (stored?.Find(Cubic) is not { } cubic)
        {
            hasReadUntraced = true;
            return false;
        }

        // Without the constants at hand, all files must at least agree with the first.
        if (facts.Find(Cubic) is null)
            facts = facts.With(Cubic, cubic);
        return true;
    }

    /// <summary>Refuses a table that has a digest of its own in the record, and no longer matches it.</summary>
    public static void RequireIntact(Hdf5Input file, Origin? stored, string name, double[] values)
    {
        if (stored is null)
            return;
        var part = Origin.Empty.WithContent(Digest.Parse(stored.Find(name) ?? "") ?? default);
        new StoredFile(file.Path, part, () => ExactDigest.Of(values))
            .Judge(Origin.Empty, canRebuild: false)
            .Reuses(Fix);
    }

    private static Digest Fitted(ReadOnlySpan<double> values) =>
        new DigestBuilder().Add(values).Finish(relative: FitRounding);
}
