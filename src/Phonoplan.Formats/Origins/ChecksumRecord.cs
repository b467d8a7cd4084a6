using Phonoplan.ForceConstants;
using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Origins;

/// <summary>
/// The checksum that an fc2.hdf5 or fc3.hdf5 may hold in place of a record, read as a record of one fact.
/// </summary>
internal static class ChecksumRecord
{
    public const string Fact = "forces or options";

    private const string Key = "phonoplan_forces_checksum_v1";

    // Rounding the forces for a text file moves the checksum by less.
    private const double Tolerance = 1e-6;

    // Steps of the golden ratio give weights between 0 and 1 that never repeat. Stored checksums depend on it.
    private const double WeightStep = 0.6180339887498949;

    /// <summary>A weighted sum of the displacements and forces.</summary>
    public static double Sum(DisplacementSet set)
    {
        double sum = 0;
        double weight = 0;
        foreach (var cell in set.Cells)
        {
            foreach (var vector in cell.Moves.Select(move => move.Vector).Concat(cell.Forces))
            {
                for (int axis = 0; axis < 3; axis++)
                {
                    weight = (weight + WeightStep) % 1;
                    sum += vector[axis] * weight;
                }
            }
        }

        return sum;
    }

    public static Origin Of(double checksum) => Origin.Empty.With(Fact, new Digest(1, checksum, 0, Tolerance));

    /// <summary>The record in a file, or else that of its checksum; null when it has neither.</summary>
    public static Origin? OrRecordIn(Hdf5Input file)
    {
        if (OriginStore.Read(file) is { } record)
            return record;
        return file.Has(Key) && file.Reals(Key) is [var checksum] ? Of(checksum) : null;
    }
}
