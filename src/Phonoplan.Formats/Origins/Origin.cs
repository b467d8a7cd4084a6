using System.Globalization;
using Phonoplan.Crystals;

namespace Phonoplan.Formats.Origins;

/// <summary>
/// What a file was made from: named facts about its cell, data and settings, and a digest of its content.
/// </summary>
/// <remarks>
/// A name is a noun that a message can use, as in "the pair cutoff". A fact that only one of two records has is not
/// compared, so a setting that is off is stated as "none", and only what a run cannot know is left out.
/// </remarks>
internal sealed record Origin(ImmutableArray<(string Name, string Value)> Facts)
{
    /// <summary>The version of the record that is written.</summary>
    public const int Version = 1;

    // In Å. It covers a cell that was saved again with six decimals.
    private const double CellResolution = 1e-5;

    public static Origin Empty { get; } = new([]);

    /// <summary>The version with which this record was stored.</summary>
    public int StoredVersion { get; init; } = Version;

    /// <summary>The digest of the numbers in the file itself.</summary>
    public Digest? Content { get; init; }

    /// <summary>
    /// The species, lattice and positions of a cell, in the order of its atoms. Masses are no part of it.
    /// </summary>
    public static Origin Of(Crystal cell)
    {
        var species = new DigestBuilder();
        var positions = new DigestBuilder();
        foreach (var atom in cell.Atoms)
        {
            foreach (char letter in $"{atom.Element} ")
                species.Add(letter);

            // Each coordinate as a point on a circle as long as its axis, so that 0 and 1 are the same place.
            for (int axis = 0; axis < 3; axis++)
            {
                double radius = cell.Lattice.Vectors[axis].Length / Math.Tau;
                var (sine, cosine) = Math.SinCos(Math.Tau * atom.Position[axis]);
                positions.Add(radius * sine).Add(radius * cosine);
            }
        }

        return Empty
            .With("number of atoms", cell.Count)
            .With("species", species.Finish())
            .With("lattice", Digest.Of(cell.Lattice.Vectors.ToArray(), CellResolution))
            .With("atomic positions", positions.Finish(CellResolution));
    }

    /// <summary>The value of a fact; null when the record lacks it.</summary>
    public string? Find(string name)
    {
        foreach (var fact in Facts)
        {
            if (fact.Name == name)
                return fact.Value;
        }

        return null;
    }

    /// <summary>The record with one more fact, or with a new value for one that it has.</summary>
    public Origin With(string name, string value) => this with { Facts = Without(name).Facts.Add((name, value)) };

    public Origin With(string name, Digest digest) => With(name, digest.ToString());

    public Origin With(string name, bool isOn) => With(name, isOn ? "on" : "off");

    /// <summary>A number that was typed or counted; null is "none". A computed one needs a digest.</summary>
    public Origin With(string name, double? value) =>
        With(name, value?.ToString("G10", CultureInfo.InvariantCulture) ?? "none");

    /// <summary>The record with all facts of another.</summary>
    public Origin With(Origin other) => other.Facts.Aggregate(this, (all, fact) => all.With(fact.Name, fact.Value));

    public Origin Without(string name) => this with { Facts = [.. Facts.Where(fact => fact.Name != name)] };

    public Origin WithContent(Digest content) => this with { Content = content };

    /// <summary>
    /// The first fact in which this stored record differs from a run's, as a clause; null if none does.
    /// </summary>
    public string? DifferenceFrom(Origin wanted)
    {
        foreach (var (name, now) in wanted.Facts)
        {
            if (Find(name) is not { } then || then == now)
                continue;
            if (Digest.Parse(then) is not { } stored || Digest.Parse(now) is not { } current)
                return $"it differs from this run in the {name} ({then} then, {now} now)";
            if (!stored.Matches(current))
                return $"it differs from this run in the {name}";
        }

        return null;
    }
}
