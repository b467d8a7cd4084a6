using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>
/// SIESTA's block DM.InitSpin. A row has an atom, its polarisation and perhaps the angles θ and φ in degrees.
/// </summary>
/// <param name="Moments">The spin of each atom; + and −, which ask for the largest possible, count as ±1.</param>
/// <param name="Settings">Each atom's row without its number; null for an atom that has none.</param>
internal sealed record InitialSpins(Vec3[] Moments, string?[] Settings)
{
    public static InitialSpins Read(List<TextLine> rows, int atomCount)
    {
        var spins = new InitialSpins(new Vec3[atomCount], new string?[atomCount]);
        int[] atoms = [.. Enumerable.Range(0, atomCount)];
        foreach (var row in rows)
        {
            int atom = row.Pick(0, atoms, "the atom in DM.InitSpin");
            double size = row.Word(1, "the polarisation") switch
            {
                "+" => 1,
                "-" => -1,
                _ => row.Real(1, "the polarisation"),
            };
            double HalfTurns(int word) => word < row.Words.Length ? row.Real(word, "the angle") / 180 : 0;
            var (sinPolar, cosPolar) = double.SinCosPi(HalfTurns(2));
            var (sinAzimuth, cosAzimuth) = double.SinCosPi(HalfTurns(3));
            spins.Moments[atom] = size * new Vec3(sinPolar * cosAzimuth, sinPolar * sinAzimuth, cosPolar);
            spins.Settings[atom] = string.Join(' ', row.Words[1..]);
        }

        return spins;
    }

    /// <summary>The rows for a supercell: those of the unit cell's file, repeated.</summary>
    public static string[] Rows(Crystal crystal, StructureFile? source) =>
        [
            .. SourceSites
                .Settings(crystal, source)
                .Index()
                .Where(atom => atom.Item is not null)
                .Select(atom => $" {atom.Index + 1} {atom.Item}"),
        ];
}
