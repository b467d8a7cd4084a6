using Phonoplan.Formats.Text;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>The dielectric tensor and Born charges in the standard output of ph.x, versions 5 to 7.</summary>
internal static class PhOutput
{
    public static (ReportedGeometry Geometry, BornCharges Born) Read(string path)
    {
        using var source = TextSource.Open(path);
        var header = new EspressoHeader();
        Mat3? epsilon = null;
        ImmutableArray<Mat3>? fromForces = null;
        ImmutableArray<Mat3>? fromPolarisation = null;
        foreach (var line in source.Lines())
        {
            if (line.StartsWith("Dielectric constant in cartesian axis"))
                epsilon = ReadTensor(source, "the dielectric tensor");
            else if (line.StartsWith("No convergence has been achieved") && epsilon is null)
                throw BadRun.Unconverged(line);
            else if (line.StartsWith("Effective charges (") && !line.Contains("with asr"))
            {
                // Newer versions print a second table with the sum rule applied; the raw one is the same in all.
                var charges = CellText.Rows(header.Atoms, () => ReadCharge(source));
                if (line.Contains("Force"))
                    fromForces = charges;
                else
                    fromPolarisation = charges;
            }
            else
                header.Take(line, source);
        }

        if (epsilon is null || (fromForces ?? fromPolarisation) is not { Length: > 0 } printed)
            throw BadRun.NoBorn(path, "run ph.x at q = 0 with epsil = .true., to its end.");
        return (header.Geometry(decimals: 4), new(epsilon.Value, printed));
    }

    private static Mat3 ReadCharge(TextSource source)
    {
        var line = source.RequireContent("the last Born charge");
        if (!line.StartsWith("atom"))
            throw line.Refuse("the table of Born charges lacks an atom.", "copy the whole file again.");
        return ReadTensor(source, "the Born charge");
    }

    private static Mat3 ReadTensor(TextSource source, string what) => CellText.Matrix(() => ReadRow(source, what));

    private static Vec3 ReadRow(TextSource source, string what)
    {
        var row = source.RequireContent(what);
        if (!row.Contains(")"))
            throw BadRun.Unfinished(source);
        return row.After("(").Spaced(")").Vector(0, what);
    }
}
