using Phonoplan.Checks;

namespace Phonoplan.Plans.Steps;

/// <summary>Looks for a point that lies off the equation of state, in the tables that qha reads.</summary>
internal static class EnergyDoubts
{
    /// <summary>What is doubtful in a table of volumes and static energies, if anything.</summary>
    public static Doubt? OfStatic(string path, ImmutableArray<(double Volume, double Energy)> table)
    {
        double[] volumes = [.. table.Select(row => row.Volume)];
        double[] energies = [.. table.Select(row => row.Energy)];
        return EnergyCurve.Of("energy", volumes, energies, row => $"row {row + 1} of {Path.GetFileName(path)}");
    }

    /// <summary>The same for the first doubtful line of a table of electronic free energies.</summary>
    public static Doubt? OfElectrons(
        string path,
        double[] volumes,
        IEnumerable<(double Temperature, ImmutableArray<double> Energies)> lines
    )
    {
        string Place(int volume) => $"volume {volume + 1} in {Path.GetFileName(path)}";
        return lines
            .Select(line => EnergyCurve.Of($"free energy at {line.Temperature} K", volumes, [.. line.Energies], Place))
            .FirstOrDefault(doubt => doubt is not null);
    }
}
