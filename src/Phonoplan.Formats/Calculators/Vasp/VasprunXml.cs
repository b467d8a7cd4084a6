using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>Streams vasprun.xml tag by tag.</summary>
/// <remarks>
/// An XML parser would refuse many real files, since VASP copies INCAR text such as "a &amp; b" into them unescaped.
/// </remarks>
internal sealed class VasprunXml(TextSource source)
{
    private readonly VaspRun run = new(source.Path);
    private readonly List<Vec3> vectors = [];
    private readonly List<TextLine> columns = [];
    private readonly List<(double Free, double ZeroSigma)> cycles = [];
    private string table = "";
    private bool inCycle;
    private bool inDynmat;
    private bool isPrimitive;
    private bool hasOpened;
    private int? mostCycles;
    private double? threshold;
    private double? freeEnergy;
    private double? zeroSigmaEnergy;
    private Lattice? lattice;
    private Vec3[] positions = [];

    public VaspRun Read()
    {
        foreach (var line in source.Lines())
        {
            if (IsRowOfLevels(line.Text))
                continue;
            string[] parts = line.Text.Split('<');
            if (source.EndedMidLine && !line.Contains("</modeling>"))
                break;
            foreach (string part in parts.AsSpan(1))
            {
                if (part.Split('>', 2) is not [var tag, var content])
                    continue;
                if (tag == "/modeling" && hasOpened)
                    return Finish();
                Take(tag.Split(' ', '\t')[0], NameIn(tag), line.With(content));
            }
        }

        if (hasOpened)
            throw BadRun.Unfinished(source);
        throw BadRun.Foreign(source.Path, "VASP");
    }

    // Eigenvalues and densities of states make up most of a large file, so they are passed over cheaply.
    private static bool IsRowOfLevels(string text) =>
        text.AsSpan().Trim() is ['<', 'r', '>', .. var inside, '<', '/', 'r', '>'] && !inside.Contains('<');

    /// <summary>The value of a tag's attribute "name"; empty if it has none.</summary>
    private static string NameIn(string tag) =>
        tag.Split("name=") is [_, var quoted] && quoted.Split('"', '\'') is [_, var name, ..] ? name : "";

    private void Take(string tag, string name, TextLine content)
    {
        switch (tag)
        {
            case "modeling":
                hasOpened = true;
                break;
            case "varray" or "array":
                table = name;
                vectors.Clear();
                if (name == "born_charges")
                    run.Charges.Clear();
                break;
            case "/varray" or "/array":
                CloseTable(content);
                table = "";
                break;
            case "v" when table == "hessian":
                run.Hessian.Add(content.Spaced().Reals("the Hessian"));
                break;
            case "v" when table is "basis" or "positions" or "forces" or "epsilon" or "epsilon_scf" or "born_charges":
                vectors.Add(content.Spaced().Vector(0, table == "forces" ? "a force" : $"a row of '{table}'"));
                break;
            case "rc":
                columns.Clear();
                break;
            case "c":
                columns.Add(content);
                break;
            case "/rc" when table == "atomtypes" && columns is [var count, var symbol, var mass, .., var potential]:
                AddSpecies(count, symbol, mass, potential);
                break;
            case "scstep" or "/scstep":
                inCycle = tag == "scstep";
                if (inCycle && run.FirstStep is null)
                    cycles.Add((double.NaN, double.NaN));
                break;
            case "dynmat" or "/dynmat":
                inDynmat = tag == "dynmat";
                break;
            case "structure":
                isPrimitive = name == "primitive_cell";
                break;
            case "/structure" when !isPrimitive:
                run.Initial ??= run.ToCrystal(content, lattice, positions);
                break;
            case "i":
                TakeValue(name, content);
                break;
        }
    }

    private void AddSpecies(TextLine count, TextLine symbol, TextLine mass, TextLine potential)
    {
        // Some versions write "r" for Zr and "X" for Xe; the potential's name has the whole symbol.
        var element = Element.Find(symbol.Text.Trim())
            ?? Species.RequireElement(symbol, potential.Words is [_, var name, ..] ? name : symbol.Text.Trim());
        int atoms = count.Count(0, "the number of atoms");
        if (run.Elements.Count > Limits.Atoms)
            throw count.Refuse(
                $"there are more atoms than the limit of {Limits.Atoms}.",
                "check that it is the right file."
            );
        run.Elements.AddRange(Enumerable.Repeat(element, atoms));
        run.Masses.AddRange(Enumerable.Repeat(mass.Real(0, "the mass"), atoms));
    }

    private void TakeValue(string name, TextLine value)
    {
        // Early cycles may overflow their field, which harms nothing.
        double Energy() => NumberText.TryParse(value.Text, out double energy) ? energy : double.NaN;
        switch (name)
        {
            case "NELM":
                mostCycles ??= value.Integer(0, name);
                break;
            case "EDIFF":
                threshold = value.Real(0, name);
                break;
            case "unit" when inDynmat:
                string unit = value.Text.Trim();
                if (unit != "THz^2")
                    throw value.Refuse($"the Hessian is in the unknown unit '{unit}'.", "use a file of VASP 5 or 6.");
                run.HessianUnit = Math.Pow(Units.TerahertzPerRootEigenvalue, -2);
                break;
            case "e_fr_energy" when inCycle && run.FirstStep is null && cycles.Count > 0:
                cycles[^1] = cycles[^1] with { Free = Energy() };
                break;
            case "e_0_energy" when inCycle && run.FirstStep is null && cycles.Count > 0:
                cycles[^1] = cycles[^1] with { ZeroSigma = Energy() };
                break;
            case "e_fr_energy" when !inCycle:
                freeEnergy ??= Energy();
                break;
            case "e_0_energy" when !inCycle:
                zeroSigmaEnergy ??= Energy();
                break;
        }
    }

    private void CloseTable(TextLine end)
    {
        Mat3 Tensor(int first)
        {
            if (first + 3 > vectors.Count)
                throw end.Refuse($"the table '{table}' lacks a row.", "copy the whole file again.");
            return new(vectors[first], vectors[first + 1], vectors[first + 2]);
        }
        switch (table)
        {
            case "basis":
                lattice = end.ToLattice(Tensor(0));
                break;
            case "positions":
                positions = [.. vectors];
                break;
            case "epsilon" or "epsilon_scf":
                run.Epsilon = Tensor(0);
                break;
            case "born_charges":
                for (int row = 0; row < vectors.Count; row += 3)
                    run.Charges.Add(Tensor(row));
                break;
            case "forces" when run.FirstStep is not null:
                run.SecondStep ??= end;
                break;
            case "forces":
                run.FirstStep = new(source.Path, [.. vectors])
                {
                    Geometry = ReportedGeometry.Of(run.ToCrystal(end, lattice, positions)),
                };
                if (cycles.Count >= mostCycles && !HasSettled())
                    run.Unconverged = end;
                break;
        }
    }

    private bool HasSettled()
    {
        if (threshold is not { } ediff)
            return true;
        return cycles is [.., var before, var last]
            && Math.Abs(last.Free - before.Free) <= VaspRun.EnergyThreshold(ediff);
    }

    // VASP 5 mislabels E(σ → 0) in the closing block of a step, so its offset from the free energy comes from the last
    // cycle.
    private VaspRun Finish()
    {
        double? energy = cycles is [.., var last] ? freeEnergy + (last.ZeroSigma - last.Free) : zeroSigmaEnergy;
        if (run.FirstStep is { } step && energy is { } value && double.IsFinite(value))
            run.FirstStep = step with { Energy = value };
        return run;
    }
}
