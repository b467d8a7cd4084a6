using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Text;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>What a finished VASP run reports, gathered from vasprun.xml or OUTCAR.</summary>
internal sealed class VaspRun(string path)
{
    // In eV: a few units of the eighth decimal, the last that energies have.
    private const double FinestThreshold = 5e-8;

    public List<Element> Elements { get; } = [];

    /// <summary>The masses of the POTCAR, by which the Hessian is divided.</summary>
    public List<double> Masses { get; } = [];

    /// <summary>The structure with which the run began.</summary>
    public Crystal? Initial { get; set; }

    /// <summary>The first ionic step.</summary>
    public CalculatorOutput? FirstStep { get; set; }

    public TextLine? SecondStep { get; set; }

    /// <summary>Where the first ionic step was found not to have converged.</summary>
    public TextLine? Unconverged { get; set; }

    public Mat3? Epsilon { get; set; }

    public List<Mat3> Charges { get; } = [];

    /// <summary>The rows of −Φ/√(m m′).</summary>
    public List<double[]> Hessian { get; } = [];

    /// <summary>eV/(Å² amu) in one unit of the Hessian.</summary>
    public double HessianUnit { get; set; } = 1;

    /// <summary>The change of energy in eV within which the last electronic cycle counts as converged.</summary>
    /// <remarks>vasprun.xml prints an EDIFF under 5e-9 as zero, and a true zero asks for all NELM cycles.</remarks>
    public static double EnergyThreshold(double printedEdiff) => printedEdiff > 0 ? printedEdiff : FinestThreshold;

    public static VaspRun Read(string path)
    {
        using var source = TextSource.Open(path);
        while (source.Peek() is { IsBlank: true })
            source.Next();
        var first = source.Peek() ?? throw BadRun.Unfinished(source);
        return first.StartsWith("<") ? new VasprunXml(source).Read() : Outcar.Read(source);
    }

    public Crystal ToCrystal(TextLine line, Lattice? lattice, IReadOnlyList<Vec3> positions)
    {
        if (lattice is null || positions.Count != Elements.Count)
            throw line.Refuse(
                $"a structure lacks its lattice, or has {positions.Count} positions for {Elements.Count} atoms.",
                "copy the whole file again."
            );
        var atoms = Elements.Zip(positions, (element, position) => new Atom(element, position));
        return CellText.ToCrystal(path, lattice, atoms);
    }

    public CalculatorOutput Output()
    {
        if (SecondStep is not null)
            throw BadRun.Relaxed(SecondStep, "run it again with IBRION = -1 and NSW = 0.");
        if (Unconverged is not null)
            throw BadRun.Unconverged(Unconverged);
        return FirstStep ?? throw BadRun.NoForces(path, "check that the run is self-consistent and ended normally.");
    }

    public (Crystal Cell, BornCharges Born) Dielectric()
    {
        if (Epsilon is not { } epsilon || Charges.Count != Initial?.Count)
            throw BadRun.NoBorn(path, "run VASP with LEPSILON = .TRUE.");
        if (Unconverged is not null)
            throw BadRun.Unconverged(Unconverged);
        return (Initial, new(epsilon, [.. Charges]));
    }

    public HarmonicConstants ForceConstants(Crystal? supercell)
    {
        if (Hessian.Count == 0 || Initial is null)
            throw Refuse("the output holds no Hessian.", "give the vasprun.xml of a run with IBRION = 5, 6, 7 or 8.");
        int n = Initial.Count;
        bool hasAllRows = Hessian.Count == 3 * n && Hessian.TrueForAll(row => row.Length == 3 * n);
        bool hasAllMasses = Masses.Count == n && Masses.TrueForAll(mass => mass > 0);
        if (!hasAllRows || !hasAllMasses)
            throw Refuse(
                $"the Hessian or the masses do not cover all {n} atoms.",
                "run it again without selective dynamics."
            );
        if (Unconverged is not null)
            throw BadRun.Unconverged(Unconverged);

        supercell ??= Initial;
        var (match, mismatch) = AtomMatch.Find(ReportedGeometry.Of(Initial), n, supercell);
        if (match is null)
            throw Refuse($"this run is not of the supercell: {mismatch}.", "run the perfect supercell, SPOSCAR.");
        var full = new double[Limits.RequireDoubles(9.0 * n * n, "the Hessian", "use a smaller supercell.")];
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < n; j++)
            {
                int pair = match.AtomOfRow[i] * n + match.AtomOfRow[j];
                match.Turn(ConstantsOf(i, j)).CopyTo(full.AsSpan(9 * pair));
            }
        }

        return new(new CellSet(supercell, IntMat3.Identity, Mat3.Identity), full);
    }

    /// <summary>Φ between two atoms of the file, in eV/Å².</summary>
    private Mat3 ConstantsOf(int i, int j)
    {
        Vec3 Row(int axis) => Vec3.From(Hessian[3 * i + axis].AsSpan(3 * j));
        return -HessianUnit * Math.Sqrt(Masses[i] * Masses[j]) * new Mat3(Row(0), Row(1), Row(2));
    }

    private InputException Refuse(string cause, string fix) => new(path, 0, cause, fix);
}
