using Phonoplan.Anharmonic;
using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Conductivity;

/// <summary>The parts of a file of linewidths that only a sweep over the triplets can give.</summary>
[Flags]
internal enum CostlyParts
{
    None = 0,
    Normal = 1,
    MeanStrengths = 2,
    FullSolution = 4,
}

/// <summary>What a kappa file or a shard holds, or must hold, of all that is costly to compute again.</summary>
/// <param name="Temperatures">In K.</param>
/// <param name="Parts">What there is besides the linewidths.</param>
internal sealed record LinewidthContents(ImmutableArray<double> Temperatures, CostlyParts Parts)
{
    // Files and their names give temperatures to six decimals at least.
    private const double SameKelvin = 1e-6;

    public static LinewidthContents Of(Linewidths widths) =>
        new(
            widths.Conditions.Temperatures,
            (widths.Normal is null ? 0 : CostlyParts.Normal)
                | (widths.MeanStrengths is null ? 0 : CostlyParts.MeanStrengths)
        );

    public static LinewidthContents Of(ThermalConductivity result, bool splitUmklapp)
    {
        var contents = Of(result.Carriers[0].Linewidths);
        var parts = contents.Parts | (result.Full is null ? 0 : CostlyParts.FullSolution);
        return contents with { Parts = splitUmklapp ? parts : parts & ~CostlyParts.Normal };
    }

    public static LinewidthContents Of(Hdf5Input file)
    {
        CostlyParts Part(string dataset, CostlyParts part) => file.Has(dataset) ? part : 0;
        return new(
            [.. file.Reals("temperature")],
            Part("gamma_N", CostlyParts.Normal)
                | Part("ave_pp", CostlyParts.MeanStrengths)
                | Part("kappa_RTA", CostlyParts.FullSolution)
        );
    }

    public static LinewidthContents Read(string path)
    {
        using var file = new Hdf5Input(path);
        return Of(file);
    }

    /// <summary>The place of a temperature, or −1.</summary>
    public int PlaceOf(double kelvin)
    {
        for (int place = 0; place < Temperatures.Length; place++)
        {
            if (Math.Abs(Temperatures[place] - kelvin) < SameKelvin)
                return place;
        }

        return -1;
    }

    public bool Covers(LinewidthContents other) =>
        Parts.HasFlag(other.Parts) && other.Temperatures.All(kelvin => PlaceOf(kelvin) >= 0);
}
