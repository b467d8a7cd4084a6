using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>Streams OUTCAR.</summary>
internal static class Outcar
{
    public static VaspRun Read(TextSource source)
    {
        var run = new VaspRun(source.Path);
        var species = new List<Element>();
        bool hasEnded = false;
        Lattice? lattice = null;
        double? threshold = null;
        foreach (var line in source.Lines())
        {
            if (line.StartsWith("VRHFIN"))
                species.Add(Species.RequireElement(line, Potcar.NameOn(line)));
            else if (line.StartsWith("ions per type"))
                AddAtoms(run, species, line.After("="));
            else if (line.StartsWith("direct lattice vectors"))
                lattice = ReadLattice(source, line);
            else if (line.StartsWith("position of ions in fractional") && run.Elements.Count > 0)
                run.Initial ??= run.ToCrystal(line, lattice, ReadPositions(source, run.Elements.Count));
            else if (line.StartsWith("EDIFF ") && NumberAfter(line, "=") is { } ediff)
                threshold = VaspRun.EnergyThreshold(ediff);
            else if (run.FirstStep is null && line.StartsWith("total energy-change"))
                run.Unconverged = IsWithin(line, threshold) ? null : line;
            else if (run.FirstStep is null && line.Contains("EDIFF was not reached"))
                run.Unconverged = line;
            else if (line.StartsWith("POSITION") && line.Contains("TOTAL-FORCE"))
                ReadStep(source, run, line, lattice);
            else if (line.Contains("energy(sigma->0)") && run.FirstStep is { Energy: null } step)
                run.FirstStep = step with { Energy = line.After("sigma->0)").Spaced("=").Real(0, "the energy") };
            else if (IsDielectricHeading(line))
                run.Epsilon = AfterRule(source).Matrix("the dielectric tensor");
            else if (line.StartsWith("BORN EFFECTIVE CHARGES") && !line.Contains("excluding"))
                ReadCharges(AfterRule(source), run);
            else
                hasEnded |= line.StartsWith("General timing and accounting");
        }

        if (hasEnded)
            return run;
        if (species.Count > 0)
            throw BadRun.Unfinished(source);
        throw BadRun.Foreign(source.Path, "VASP (vasprun.xml or OUTCAR)");
    }

    // VASP 5 says that EDIFF is reached even when it ran out of cycles. EDIFF is printed with one digit, hence the
    // factor.
    private static bool IsWithin(TextLine energyChange, double? threshold) =>
        threshold is null || (NumberAfter(energyChange, ":") is { } change && Math.Abs(change) < 2 * threshold);

    private static double? NumberAfter(TextLine line, string marker) =>
        NumberText.TryParse(line.After(marker).Words.FirstOrDefault(), out double value) ? value : null;

    // The other tables of this name hold the ions' part, or leave out local fields.
    private static bool IsDielectricHeading(TextLine line) =>
        line.StartsWith("MACROSCOPIC STATIC DIELECTRIC TENSOR")
        && !line.Contains("IONIC")
        && !line.Contains("excluding");

    private static Lattice ReadLattice(TextSource source, TextLine heading)
    {
        Vec3 NextVector() => source.RequireContent("the lattice").Spaced().Vector(0, "the lattice vector");
        return heading.ToLattice(CellText.Matrix(NextVector));
    }

    private static ImmutableArray<Vec3> ReadPositions(TextSource source, int count) =>
        CellText.Rows(count, () => source.RequireContent("the positions").Spaced().Vector(0, "the position"));

    private static TextSource AfterRule(TextSource source)
    {
        source.RequireContent("the table");
        return source;
    }

    private static void AddAtoms(VaspRun run, List<Element> species, TextLine counts)
    {
        run.Elements.Clear();
        for (int type = 0; type < species.Count && run.Elements.Count <= Limits.Atoms; type++)
            run.Elements.AddRange(Enumerable.Repeat(species[type], counts.Count(type, "the number of atoms")));
    }

    private static void ReadStep(TextSource source, VaspRun run, TextLine heading, Lattice? lattice)
    {
        if (run.FirstStep is not null)
        {
            run.SecondStep ??= heading;
            return;
        }

        AfterRule(source);
        var rows = CellText.Rows(run.Elements.Count, () => source.RequireContent("the last force").Spaced());
        run.FirstStep = new(source.Path, [.. rows.Select(row => row.Vector(3, "the force"))])
        {
            Geometry = new()
            {
                Lattice = lattice,
                Positions = [.. rows.Select(row => row.Vector(0, "the position"))],
                Labels = [.. run.Elements.Select(element => element.Symbol)],
            },
        };
    }

    private static void ReadCharges(TextSource source, VaspRun run)
    {
        run.Charges.Clear();
        while (run.Charges.Count < run.Elements.Count && source.RequireContent("the Born charges").StartsWith("ion"))
            run.Charges.Add(source.Matrix("the Born charge", firstWord: 1));
    }
}
