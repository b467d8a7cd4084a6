namespace Phonoplan.Plans.Workflows;

/// <summary>What a command wants of a workflow. Its settings then decide which steps lead there.</summary>
internal enum Goal
{
    /// <summary>The calculator's inputs for displaced supercells.</summary>
    Supercells,

    /// <summary>A file of the forces in the calculator's outputs.</summary>
    CollectedForces,

    /// <summary>The forces of the second order, taken from a third-order project as FORCE_SETS.</summary>
    ExportedForces,

    /// <summary>FORCE_SETS, taken into a third-order project.</summary>
    ImportedForces,

    /// <summary>The report of a crystal's symmetry.</summary>
    Symmetry,

    /// <summary>The file of a supercell's finite translation group.</summary>
    TranslationGroup,

    /// <summary>A trained or loaded potential, and no force constants.</summary>
    Potential,

    /// <summary>Force constants, and whichever properties the settings ask for.</summary>
    Properties,

    /// <summary>The normal modes of a supercell.</summary>
    SupercellModes,

    /// <summary>The dynamical matrix of a folder that holds a cell and its forces or constants.</summary>
    StoredDynamics,

    /// <summary>The dynamical matrix of the cell in memory, by the source of forces in memory.</summary>
    ComputedDynamics,

    /// <summary>The thermal properties of the dynamical matrix in memory, and nothing else.</summary>
    ThermalProperties,

    /// <summary>The irreducible points of a mesh, which need no forces.</summary>
    GridPoints,

    /// <summary>The conductivity against the size of a potential's training set.</summary>
    Convergence,

    /// <summary>The conductivity by the potential in memory.</summary>
    ConductivityOfPotential,

    /// <summary>Mode Grüneisen parameters.</summary>
    Gruneisen,

    /// <summary>Thermal expansion in the quasi-harmonic approximation.</summary>
    QuasiHarmonic,

    /// <summary>The equation of state of the static energies.</summary>
    StaticEquationOfState,

    /// <summary>A file of displaced frames.</summary>
    Frames,

    /// <summary>The normal modes of a geometry, from the forces on its frames.</summary>
    NormalModes,

    /// <summary>Electron-phonon coupling energies.</summary>
    Couplings,

    /// <summary>The mean of electronic levels over frames.</summary>
    LevelAverage,

    /// <summary>A table of electronic levels.</summary>
    LevelTable,

    /// <summary>The anharmonicity of a trajectory.</summary>
    Anharmonicity,

    /// <summary>A trajectory without its translation and rotation.</summary>
    AlignedFrames,

    /// <summary>Modes in a viewer's format.</summary>
    ExportedModes,

    /// <summary>A file in another program's format.</summary>
    Conversion,

    /// <summary>The energy and forces of one structure.</summary>
    Evaluation,

    /// <summary>A BORN file.</summary>
    BornCharges,

    /// <summary>Force constants from a calculator's perturbation theory.</summary>
    ImportedConstants,

    /// <summary>A figure, or columns, from saved results.</summary>
    Plot,
}
