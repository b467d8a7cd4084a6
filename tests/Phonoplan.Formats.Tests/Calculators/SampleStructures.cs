namespace Phonoplan.Formats.Tests.Calculators;

/// <summary>One crystal in many spellings: Na at the origin and Cl at (½, ¼, ½) of a box of 4 × 5 × 6 Å.</summary>
internal static class SampleStructures
{
    public const string Poscar = "salt\n1.0\n4 0 0\n0 5 0\n0 0 6\nNa Cl\n1 1\nDirect\n0 0 0\n0.5 0.25 0.5\n";
    public const string PwSpecies = "ATOMIC_SPECIES\n Na 22.98976928 Na.UPF\n Cl 35.453 Cl.UPF\n";
    public const string Pw =
        $"&system\n ibrav=8, A=4, B=5, C=6, nat=2, ntyp=2\n/\n{PwSpecies}ATOMIC_POSITIONS crystal\nNa 0 0 0\nCl 0.5 0.25 0.5\n";
    public const string Abinit = "acell 4 5 6 Angstrom natom 2 ntypat 2\nznucl 11 17 typat 1 2\nxred 3*0 1/2 1/4 1/2\n";
    public const string Lammps =
        "#\n2 atoms\n2 atom types\n0 4 xlo xhi\n0 5 ylo yhi\n0 6 zlo zhi\n\nMasses\n\n1 22.99 # Na\n2 35.45 # Cl\n\nAtoms\n\n1 1 0 0 0\n2 2 2 1.25 3\n";
    public const string Fdf =
        "%block Chemical_Species_Label\n2 17 Cl_surf\n1 11 Na\n%endblock\nlatticeconstant 0.1 nm # comment\n"
        + "%BLOCK LatticeParameters\n4 5 6 90 90 90\n%ENDBLOCK\nAtomic.Coordinates.Format ScaledCartesian\n"
        + "%block AtomicCoordinatesAndAtomicSpecies\n0 0 0 1\n2 1.25 3 2 Cl\n%endblock AtomicCoordinatesAndAtomicSpecies\n";

    private const string Bohrs = "1.8897261257";
    private const string Rotation = "LOCAL ROT MATRIX: 1 0 0\n0 1 0\n0 0 1\n";

    public static readonly (string Calculator, string Form, string Text)[] All =
    [
        ("vasp", "plain", Poscar),
        (
            "vasp",
            "volume",
            "salt\n-120\n8 0 0\n0 10 0\n0 0 12\nNa_pv/6a2f Cl/a1c3\n1 1\ncartesian\n0 0 0\n4 2.5 6\n\n0 0 0\n0 0 0\n"
        ),
        (
            "vasp",
            "three scales",
            "\n4 5 6 ! axes\n1d0 0 0\n0 1 0\n0 0 1\nNA cl\n1 1\nSelective\nK\n0 0 0 T T F\n1/2 1/4 1/2 F F F Cl\n"
        ),
        ("vasp", "title", "Na Cl salt\n2\n2 0 0\n0 2.5 0\n0 0 3\n1 1\n\n0 0 0\n0.5, 0.25, 0.5\n"),
        ("vasp", "labels", "As found\n2\n2 0 0\n0 2.5 0\n0 0 3\n1 1\nD\n0 0 0 Na+\n0.5 0.25 0.5 Cl-\n"),
        ("qe", "abc", Pw),
        (
            "qe",
            "celldm array",
            "&CONTROL title='a/b ! &system', outdir=\"./x\" /\n&System ibrav = 8 ! comment\n CELLDM( 1 ) = 7.558904503d0, 1.25,\n1.5 nat=2,ntyp=2 /\n"
                + $"K_POINTS gamma\natomic_positions\n na 0 0 0 0 0 1\n# comment\nCl 1/2 (1+1/4)/2^2 3*4^(-1)\n{PwSpecies}"
        ),
        (
            "qe",
            "cards alone",
            $"CELL_PARAMETERS {{angstrom}}\n4,0,0\n0.0,5.0,0.0\n0 0 6\n{PwSpecies}ATOMIC_POSITIONS(angstrom)\nNa 0 0 0\nCl 2 1.25 3\n/\n"
        ),
        (
            "qe",
            "relaxed",
            $"&system\nibrav=0\n&end\nCELL_PARAMETERS (alat= {Bohrs})\n4 0 0\n0 5 0\n0 0 6\n{PwSpecies}ATOMIC_POSITIONS bohr\nNa 0 0 0\nCl 3.7794522514 "
                + "2.3621576571 5.6691783771\n"
        ),
        ("abinit", "reduced", Abinit),
        (
            "abinit",
            "cartesian",
            "pseudos \"xred, natom\"\nNATOM=2 # two\nntypat 2 typat 1 2 znucl 11.0 17.0 acell *0.1 nm\nrprim sqrt(16) 3*0 5 3*0 6\nxcart 0 0 0\n2 "
                + "1.25 3 angstr\n"
        ),
        (
            "abinit",
            "angles",
            "acell 3*1 Angstr angdeg 3*90 scalecart 4 5 6 natom 2 ntypat 2 znucl 11 17 typat 1 2 xangst 0 0 0 2 1.25 3\n"
        ),
        (
            "wien2k",
            "columns",
            "salt\nP   LATTICE,NONEQUIV.ATOMS:  2 25_Pmm2\nMODE OF CALC=RELA unit=ang\n  7.558905  9.448631 11.338357 90.000000 90.000000 90.000000\n"
                + $"ATOM  -1: X=0.00000000 Y=0.00000000 Z=0.00000000\n MULT= 1 ISPLIT= 8\nNa1        NPT=  781  R0=0.00010000 RMT= 2.10000   Z: 11.0\n{Rotation}"
                + $"ATOM  -2: X=0.50000000 Y=0.25000000 Z=0.50000000\n MULT= 1 ISPLIT= 8\nCl         NPT=  581  R0=.000050000 RMT= 1.9   Z:  17.00000\n{Rotation}"
        ),
        (
            "elk",
            "scales",
            $"tasks\n 0\n\nscale\n {Bohrs}\n\nscale1\n 2\n\nscalez\n 3\n\navec\n 2 0 0\n 0 5 0\n 0 0 2\n\natoms\n 2 : nspecies\n 'Na.in' : file\n 1\n 0 0 "
                + "0\n'Cl-hard.in'\n1\n0.5 0.25 0.5 0 0 0\n"
        ),
        ("siesta", "parameters", Fdf),
        (
            "fleur",
            "vectors",
            $"salt\n&input film=f /\n1 0 0 ! a1\n0 1 0\n0 0 1\n{Bohrs}\n-16 5 6\n\n2\n11.1 0 0 0\n17 2 1 2\n&factor 4 4 4 /\n&kpt div1=4 /\n"
        ),
        ("fleur", "named", $"salt\n&lattice latsys='oP', a0={Bohrs}, a=4, b=5, c=6 /\n2\n11 0 0 0\n17 1/2 0.25 0.5\n"),
        ("dftbp", "fractional", "# salt\n2 F\nCl Na\n1 2 0 0 0\n2 1 0.5 0.25 0.5\n0 0 0\n4 0 0\n0 5 0\n0 0 6\n"),
        (
            "aims",
            "mixed",
            "lattice_vector 4 0 0\nlattice_vector 0 5 0\natom_frac 0 0 0 Na\n constrain_relaxation .true.\natom 2 1.25 3 Cl_tight # x\nlattice_vector 0 0 6\n"
        ),
        ("lammps", "comments", Lammps),
        (
            "lammps",
            "masses and charges",
            Lammps.Split("\nAtoms")[0].Replace(" # Na", "").Replace(" # Cl", "")
                + "\nAtoms # charge\n\n2 2 -1 2 1.25 3 0 0 0\n1 1 1 0 0 0 0 0 0\n"
        ),
        (
            "lammps",
            "labels",
            Lammps.Split("Masses")[0] + "Atom Type Labels\n\n1 Cl\n2 Na\n\nAtoms\n\n1 Na 0 0 0\n2 Cl 2 1.25 3\n"
        ),
        (
            "extxyz",
            "ase",
            "2\nnote=\"a=b c\" pbc=\"T T T\" Lattice=\"4 0 0 0 5 0 0 0 6\" Properties=tags:I:1:species:S:1:pos:R:3\n7 Na 0 0 0\n7 Cl 2 1.25 3\n"
        ),
        ("extxyz", "brackets", "2\nlattice = [[4, 0, 0], [0, 5, 0], [0, 0, 6]]\n11 0 0 0\n17 2 1.25 3"),
    ];
}
