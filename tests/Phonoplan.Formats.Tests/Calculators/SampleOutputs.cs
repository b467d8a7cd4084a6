using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Tests.Calculators;

/// <summary>Short outputs in the layout and units of each program, for any structure and forces.</summary>
internal sealed class SampleOutputs(Crystal cell, IReadOnlyList<Vec3> forces)
{
    public const double Energy = -12.5;

    // CODATA 2018, so that the product's own factors are tested too.
    private const double Bohr = 0.529177210903,
        Hartree = 27.211386245988;

    private Mat3 Axes => cell.Lattice.Vectors;

    private IEnumerable<IGrouping<Element, Atom>> Kinds => cell.Atoms.GroupBy(atom => atom.Element);

    public string Of(string format) =>
        format switch
        {
            "vasp" => Vasprun(),
            "outcar" => Outcar(),
            "qe" => Pw(),
            "crystal" => CrystalRun(),
            "abinit" => Abinit(),
            "wien2k" => Wien2k([.. Enumerable.Range(0, cell.Count)]),
            "elk" => Elk(),
            "siesta" => $"{cell.Count}\n{Each(i => $"{i + 1} {Row(forces[i])}")}",
            "fleur" => $"1\n1 #\n{Each(i => $"{Row(Bohr / Hartree * forces[i])}\n force")}",
            "dftbp" =>
                $"total_energy        :real:0:\n{Row(Energy / Hartree)}\nforces              :real:2:3,{cell.Count}\n{Each(i => Row(Bohr / Hartree * forces[i]))}",
            "aims" => Aims(),
            "lammps" => Dump(),
            _ =>
                $"{cell.Count}\nLattice=\"{Row(Axes.ToArray())}\" Properties=species:S:1:pos:R:3:forces:R:3 energy={Row(Energy)} pbc=\"T T T\"\n"
                    + Each(i => $"{Symbol(i)} {Row(cell.CartesianPosition(i))} {Row(forces[i])}"),
        };

    public static string Row(params double[] values) =>
        string.Join(' ', values.Select(value => FormattableString.Invariant($"{value:F12}")));

    public static string Table(string name, IEnumerable<double[]> rows) =>
        $"<varray name=\"{name}\" >\n{string.Concat(rows.Select(row => $" <v> {Row(row)} </v>\n"))}</varray>\n";

    /// <summary>A run of VASP 5, which mislabels the energies at the end of a step.</summary>
    public string Vasprun(string results = "") =>
        $"""
            <?xml version="1.0" encoding="ISO-8859-1"?>
            <modeling>
            <incar><i type="string" name="SYSTEM">this & that</i></incar>
            <structure name="primitive_cell" >
            {Table("basis", Mat3.Identity.ToArray().Chunk(3))}{Table(
                "positions",
                [
                    [0, 0, 0],
                ]
            )}</structure>
            <parameters>
            <i name="EDIFF"> 0.00000001</i>
            <i type="int" name="NELM"> 60</i>
            </parameters>
            <array name="atomtypes" >
            {string.Concat(
                Kinds.Select(kind =>
                    $"<rc><c> {kind.Count()}</c><c>{kind.Key}</c><c> {Row(2 * kind.Key.Number)}</c><c> 1.0</c><c> PAW {kind.Key} </c></rc>\n"
                )
            )}</array>
            <calculation>
            <scstep><i name="e_fr_energy"> ******** </i></scstep>
            <scstep><i name="e_fr_energy"> -12.6 </i><i name="e_0_energy"> -12.5 </i></scstep>
            <structure>
            {Table("basis", Axes.ToArray().Chunk(3))}{Table(
                "positions",
                cell.Atoms.Select(atom => atom.Position.ToArray())
            )}</structure>
            {Table(
                "forces",
                forces.Select(force => force.ToArray())
            )}<energy><i name="e_fr_energy"> -12.6 </i><i name="e_0_energy"> -0.2 </i></energy>
            {results}</calculation>
            </modeling>

            """;

    public string Outcar(string results = "") =>
        $"""
             vasp.6.4.2
            {string.Concat(Kinds.Select(kind => $"   VRHFIN ={kind.Key}: s2p1\n"))}   ions per type = {string.Join(
                ' ',
                Kinds.Select(kind => kind.Count())
            )}
                  direct lattice vectors                 reciprocal lattice vectors
            {Rows(Axes)} position of ions in fractional coordinates (direct lattice)
            {Each(i => Row(cell.Atoms[i].Position))}------------------------ aborting loop because EDIFF is reached ----
             POSITION                                       TOTAL-FORCE (eV/Angst)
             ----------
            {Each(i =>
                $"{Row(cell.CartesianPosition(i))} {Row(forces[i])}"
            )}  energy  without entropy=  -12.4  energy(sigma->0) =  -12.5
            {results} General timing and accounting informations for this job:

            """;

    public string Wien2k(int[] listed)
    {
        var (lengths, unit) = (cell.Lattice.Lengths, 2000 * Bohr / Hartree);
        Vec3 AlongAxes(Vec3 force) => cell.Lattice.ToReduced(force) * Mat3.Diagonal(lengths.X, lengths.Y, lengths.Z);
        return $":ITE008:  8. ITERATION\n:LAT  : LATTICE CONSTANTS= {Row(lengths / Bohr)} 1.571 1.571 1.571\n"
            + string.Concat(
                listed.Select(i =>
                    $":POS{i + 1:D3}: ATOM -{i + 1} POSITION = {Row(cell.Atoms[i].Position)}  MULTIPLICITY = 1  ZZ= {Number(i)}.000\n"
                )
            )
            + $":ENE  : ********** TOTAL ENERGY IN Ry = {Row(2 * Energy / Hartree)}\n"
            + string.Concat(
                listed.Select(i => $":FGL{i + 1:D3}: {i + 1}.ATOM {Row(unit * AlongAxes(forces[i]))} total forces\n")
            );
    }

    public string CrystalRun(string results = "") =>
        $"""
             PRIMITIVE CELL - CENTRING CODE 1/0 VOLUME= 1.0
                     A              B              C           ALPHA      BETA       GAMMA
             {Row(cell.Lattice.Lengths)} {Row(cell.Lattice.Angles)}
             ****
             ATOMS IN THE ASYMMETRIC UNIT {cell.Count} - ATOMS IN THE UNIT CELL: {cell.Count}
                 ATOM                 X/A                 Y/B                 Z/C
             ****
            {Each(i => $"{i + 1} T {200 + Number(i)} {Symbol(i).ToUpperInvariant()} {Row(cell.Atoms[i].Position)}")}
             DIRECT LATTICE VECTORS CARTESIAN COMPONENTS (ANGSTROM)
                      X                    Y                    Z
            {Rows(Axes)} == SCF ENDED - CONVERGENCE ON ENERGY      E(AU) {Row(Energy / Hartree)} CYCLES  10
             CARTESIAN FORCES IN HARTREE/BOHR (ANALYTICAL)
               ATOM                     X                   Y                   Z
            {Each(i => $"{i + 1} {Number(i)} {Row(Bohr / Hartree * forces[i])}")}{results} EEEEEEEEEE TERMINATION  DATE

            """;

    private static string Row(Vec3 vector) => Row(vector.ToArray());

    private static string Rows(Mat3 matrix, Func<int, string>? prefix = null) =>
        string.Concat(Enumerable.Range(0, 3).Select(n => $"{prefix?.Invoke(n + 1)} {Row(matrix[n])}\n"));

    private string Each(Func<int, string> row) =>
        string.Concat(Enumerable.Range(0, cell.Count).Select(i => row(i) + "\n"));

    private string Symbol(int atom) => cell.Atoms[atom].Element.Symbol;

    private int Number(int atom) => cell.Atoms[atom].Element.Number;

    private string Pw() =>
        $"""
                 Program PWSCF v.7.3 starts
                 number of atoms/cell      = {cell.Count}
                 celldm(1)=  10.000000  celldm(2)=   0.000000
                 crystal axes: (cart. coord. in units of alat)
            {Rows(0.1 / Bohr * Axes, n => $"a({n}) = (")}     site n.     atom                  positions (alat units)
            {Each(i =>
                $"{i + 1} {Symbol(i)} tau( {i + 1}) = ( {Row(0.1 / Bohr * cell.CartesianPosition(i))} )"
            )}!    total energy = {Row(2 * Energy / Hartree)} Ry
                 convergence has been achieved in  10 iterations
                 Forces acting on atoms (cartesian axes, Ry/au):

            {Each(i =>
                $"atom {i + 1} type 1 force = {Row(2 * Bohr / Hartree * forces[i])}"
            )}     The non-local contrib.  to forces
            {Each(i => $"atom {i + 1} type 1 force = 9.0 9.0 9.0")}   JOB DONE.

            """;

    private string Abinit() =>
        $"""
            {Rows(1 / Bohr * Axes, n =>
                $" R({n})="
            )} At SCF step   9       vres2   =  1.0E-13 < tolvrs=  1.00E-12 =>converged.
             cartesian coordinates (angstrom) at end:
            {Each(i => $"{i + 1} {Row(cell.CartesianPosition(i))}")}
             cartesian forces (eV/Angstrom) at end:
            {Each(i => $"{i + 1} {Row(forces[i])}")} frms,max,avg= 1.0
                       etotal     {Row(Energy / Hartree)}
                        typat {Each(i =>
                $"{Kinds.TakeWhile(kind => kind.Key != cell.Atoms[i].Element).Count() + 1}"
            )}            znucl {Row([.. Kinds.Select(kind => kind.Key.Number)])}
             Calculation completed.

            """;

    // Elk moves the first atom to the origin.
    private string Elk() =>
        $"Lattice vectors :\n{Rows(1 / Bohr * Axes)}"
        + string.Concat(
            Kinds.Select(kind =>
                $"Species : 1 ({kind.Key})\n atomic positions (lattice), magnetic fields (Cartesian) :\n"
                + string.Concat(
                    kind.Select(atom => $" 1 : {Row((atom.Position - cell.Atoms[0].Position).Wrap())} 0.0 0.0 0.0\n")
                )
            )
        )
        + $" total energy : {Row(Energy / Hartree)}\nConvergence targets achieved\n| Self-consistent loop stopped |\n"
        + Each(i => $"   total force : {Row(Bohr / Hartree * forces[i])}")
        + "| Elk version 9.2.12 stopped |\n";

    private string Aims() =>
        $"  | Unit cell:\n{Rows(Axes, _ => "  |")}  | Atomic structure:\n{Each(i => $"  | {i + 1}: Species {Symbol(i)} {Row(cell.CartesianPosition(i))}")}"
        + $"  Self-consistency cycle converged.\n  | Total energy corrected : {Row(Energy)} eV\n  Total atomic forces (unitary forces cleaned) [eV/Ang]:\n"
        + Each(i => $"  | {i + 1} {Row(forces[i])}")
        + "  Have a nice day.\n";

    // Unsorted, as a parallel run writes it.
    private string Dump()
    {
        var (xy, xz, yz) = (Axes[1, 0], Axes[2, 0], Axes[2, 1]);
        double[] corners = [0, xy, xz, xy + xz];
        return $"ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n{cell.Count}\nITEM: BOX BOUNDS xy xz yz pp pp "
            + $"pp\n{Row(corners.Min(), Axes[0, 0] + corners.Max(), xy)}\n"
            + $"{Row(Math.Min(0, yz), Axes[1, 1] + Math.Max(0, yz), xz)}\n{Row(0, Axes[2, 2], yz)}\nITEM: ATOMS id type x y z fx fy fz\n"
            + Each(n =>
                $"{cell.Count - n} 1 {Row(cell.CartesianPosition(cell.Count - 1 - n))} {Row(forces[cell.Count - 1 - n])}"
            );
    }
}
