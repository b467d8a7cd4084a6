using Phonoplan.Anharmonic;
using Phonoplan.Formats.Origins;
using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Conductivity;

/// <summary>The datasets of a kappa file or shard that are read back. One that is absent is empty.</summary>
/// <param name="Temperatures">temperature[temperature].</param>
/// <param name="Frequencies">frequency[point, band].</param>
/// <param name="Total">gamma[temperature, point, band].</param>
/// <param name="Normal">gamma_N[temperature, point, band].</param>
/// <param name="Means">ave_pp[point, band].</param>
internal sealed record LinewidthTables(
    double[] Temperatures,
    double[] Frequencies,
    double[] Total,
    double[] Normal,
    double[] Means
)
{
    public static LinewidthTables Of(Linewidths[] points, bool withNormal, int? onlyBand = null)
    {
        var temperatures = points[0].Conditions.Temperatures;
        int bands = points[0].Frequencies.Length;
        int kept = onlyBand is null ? bands : 1;
        double[] Table(int rows, Func<Linewidths, ImmutableArray<double>?> values)
        {
            if (!Array.TrueForAll(points, point => values(point) is not null))
                return [];
            var table = new double[rows * points.Length * kept];
            for (int row = 0; row < rows; row++)
            {
                for (int p = 0; p < points.Length; p++)
                {
                    var own = values(points[p])!.Value;
                    own.CopyTo(row * bands + (onlyBand ?? 0), table, (row * points.Length + p) * kept, kept);
                }
            }

            return table;
        }

        return new(
            [.. temperatures],
            Table(1, point => point.Frequencies),
            Table(temperatures.Length, point => point.Total),
            withNormal ? Table(temperatures.Length, point => point.Normal) : [],
            Table(1, point => point.MeanStrengths)
        );
    }

    public static LinewidthTables Read(Hdf5Input file)
    {
        double[] Optional(string name) => file.Has(name) ? file.Reals(name) : [];
        return new(
            file.Reals("temperature"),
            file.Reals("frequency"),
            file.Reals("gamma"),
            Optional("gamma_N"),
            Optional("ave_pp")
        );
    }

    public Digest ToDigest() => ExactDigest.Of(Temperatures, Frequencies, Total, Normal, Means);
}
