using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>The dielectric tensor and Born charges in the standard output of ph.x, versions 5 to 7.</summary>
internal static class PhOutput
{
    public static DielectricOutput Read(string path, Crystal cell)
    {
        using var source = TextSource.Open(path);
        var header = new EspressoHeader();
        Mat3? epsilon = null;
        ImmutableArray<Mat3>? fromForces = null,
            fromPolarisation = null;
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
        return DielectricOutput.Matched(path, header.Geometry(decimals: 4), new(epsilon.Value, printed), cell);
    }

    private static Mat3 ReadCharge(TextSource source) =>
        source.RequireContent("the last Born charge") is var line && line.StartsWith("atom")
            ? ReadTensor(source, "the Born charge")
            : throw line.Refuse("the table of Born charges lacks an atom.", "copy the whole file again.");

    private static Mat3 ReadTensor(TextSource source, string what) =>
        CellText.Matrix(() =>
            source.RequireContent(what) is var row && row.Contains(")")
                ? row.After("(").Spaced(")").Vector(0, what)
                : throw BadRun.Unfinished(source)
        );
}
