using Phonoplan.Crystals;

namespace Phonoplan.Formats.Calculators;

/// <summary>Finds the atom of a unit cell's file that each atom of a supercell repeats.</summary>
internal static class SourceSites
{
    /// <summary>For each atom, the text that its original carries; null where there is none.</summary>
    public static string?[] Settings(Crystal crystal, StructureFile? source) =>
        source is null || source.SiteSettings.All(setting => setting is null)
            ? new string?[crystal.Count]
            : Inherit(crystal, source.Crystal, source.SiteSettings);

    /// <summary>
    /// For each atom, the value of the nearest original with its label and, if one has it, its moment.
    /// </summary>
    public static T?[] Inherit<T>(Crystal crystal, Crystal original, ImmutableArray<T> values)
        where T : class?
    {
        var byLabel = Enumerable.Range(0, original.Count).ToLookup(site => original.Atoms[site].Label);
        var inherited = new T?[crystal.Count];
        foreach (var alike in crystal.Atoms.Index().GroupBy(atom => (atom.Item.Label, atom.Item.Moment)))
        {
            int[] sites = [.. byLabel[alike.Key.Label]];
            int[] withMoment = Array.FindAll(sites, site => Equals(original.Atoms[site].Moment, alike.Key.Moment));
            if (withMoment.Length > 0)
                sites = withMoment;
            if (sites.Length == 0)
                continue;
            bool isUniform = Array.TrueForAll(sites, site => Equals(values[site], values[sites[0]]));
            foreach (var (index, _) in alike)
                inherited[index] = values[isUniform ? sites[0] : Nearest(index, sites)];
        }

        return inherited;

        int Nearest(int atom, int[] sites)
        {
            var place = original.Lattice.ToReduced(crystal.CartesianPosition(atom));
            return sites.MinBy(site =>
                original.Lattice.ToCartesian((place - original.Atoms[site].Position).Centre()).Length
            );
        }
    }
}
