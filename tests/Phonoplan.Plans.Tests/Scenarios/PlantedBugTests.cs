using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Harmonic;
using Phonoplan.Harness;
using Phonoplan.Numerics;
using Phonoplan.Plans.Scenarios;

namespace Phonoplan.Plans.Tests.Scenarios;

/// <summary>Mistakes that phonon codes have really made, planted through the hooks of the production steps.</summary>
public class PlantedBugTests
{
    private static IEnumerable<TestCaseData> Bugs() =>
        [
            Bug(
                "gradients taken for forces",
                "springs",
                Cells(cell => cell with { Forces = [.. cell.Forces.Select(force => -force)] })
            ),
            Bug(
                "forces in Ry per bohr taken for eV per Å",
                "silicon",
                Cells(cell =>
                    cell with
                    {
                        Forces = [.. cell.Forces.Select(force => Units.AngstromPerBohr / Units.EvPerRydberg * force)],
                    }
                )
            ),
            Bug(
                "displacements in bohr taken for Å",
                "silicon",
                Cells(cell =>
                    cell with
                    {
                        Moves =
                        [
                            .. cell.Moves.Select(move => move with { Vector = move.Vector / Units.AngstromPerBohr }),
                        ],
                    }
                )
            ),
            Bug("atomic numbers taken for masses", "alas", overrides =>
                overrides.Alter<CellSet>("cells", cells =>
                    new(
                        new(
                            cells.UnitCell.Lattice,
                            cells.UnitCell.Atoms.Select(atom => atom with { Mass = atom.Element.Number })
                        ),
                        cells.SupercellMatrix,
                        cells.PrimitiveMatrix
                    )
                )
            ),
            Bug(
                "Wigner-Seitz weights dropped",
                "silicon",
                Blocks((cells, atom, other, block) => cells.Images[atom, other].Length * block)
            ),
            Bug(
                "self term dropped",
                "springs",
                Blocks((cells, atom, other, block) => cells.Representatives[atom] == other ? default : block)
            ),
            Bug(
                "Cartesian indices of the constants swapped for one atom",
                "silicon",
                Blocks((_, atom, _, block) => atom == 0 ? block.Transpose() : block)
            ),
            Bug(
                "angular frequency taken for frequency",
                "springs",
                Matrix(old => new(old.Constants, frequencyScale: 2 * Math.PI))
            ),
            Bug(
                "Wang's correction given for Gonze and Lee's",
                "triclinic-polar",
                Matrix(old => new(old.Constants, old.Born, NacMethod.Wang))
            ),
            Bug(
                "Born tensors transposed",
                "triclinic-polar",
                Born(born => born with { Charges = [.. born.Charges.Select(charge => charge.Transpose())] })
            ),
            Bug(
                "dielectric tensor inverted",
                "triclinic-polar",
                Born(born => born with { Dielectric = born.Dielectric.Inverse() })
            ),
            Bug(
                "4π dropped from the dipole term",
                "triclinic-polar",
                Born(born => born with { CoulombFactor = born.CoulombFactor / (4 * Math.PI) })
            ),
            Bug(
                "zero-point energy dropped",
                "silicon",
                Thermal((all, point) => point with { FreeEnergy = point.FreeEnergy - all.ZeroPointEnergy })
            ),
            Bug(
                "heat capacity per atom, not per cell",
                "silicon",
                Thermal((_, point) => point with { HeatCapacity = point.HeatCapacity / 2 })
            ),
        ];

    [TestCaseSource(nameof(Bugs))]
    public void APlantedBug_IsCaughtByGoldenFilesAndWithoutThem(string name, Action<Overrides> plant)
    {
        var scenario = Scenario.Load(Repository.PathOf($"scenarios/{name}"));
        var harness = scenario.Prepare();
        plant(harness.Overrides);
        // A plan that never reaches the hook fails for that reason alone, which proves nothing.
        var caught = ScenarioChecker
            .Run(name, scenario, harness, scenario.Golden(Repository.PathOf($"golden/{name}")))
            .Cases.Where(item => item.Verdict is Verdict.Differs || item.Result?.Error is CheckFailedException)
            .ToList();
        Assert.That(caught.Where(item => item.Result is not null), Is.Not.Empty, "No plan noticed.");
        Assert.That(
            caught.Where(item => item.Result is not { Error: null }),
            Is.Not.Empty,
            "No law or known value noticed."
        );
    }

    private static TestCaseData Bug(string what, string scenario, Action<Overrides> plant) =>
        new TestCaseData(scenario, plant).SetArgDisplayNames(what);

    private static Action<Overrides> Cells(Func<DisplacedCell, DisplacedCell> change) =>
        overrides =>
            overrides.Alter<DisplacementSet>("forces", set => set with { Cells = [.. set.Cells.Select(change)] });

    private static Action<Overrides> Matrix(Func<DynamicalMatrix, DynamicalMatrix> change) =>
        overrides => overrides.Alter("dynamical-matrix", change);

    private static Action<Overrides> Born(Func<BornCharges, BornCharges> change) =>
        overrides => overrides.Alter("born", change);

    private static Action<Overrides> Thermal(Func<ThermalProperties, ThermalPoint, ThermalPoint> change) =>
        overrides =>
            overrides.Alter<ThermalProperties>("thermal-properties", all =>
                all with
                {
                    Points = [.. all.Points.Select(point => change(all, point))],
                }
            );

    private static Action<Overrides> Blocks(Func<CellSet, int, int, Mat3, Mat3> change) =>
        Matrix(old =>
            new(
                HarmonicConstants.FromCompact(
                    old.Constants.Cells,
                    [
                        .. from atom in Enumerable.Range(0, old.Primitive.Count)
                        from other in Enumerable.Range(0, old.Constants.Cells.Supercell.Count)
                        from value in change(old.Constants.Cells, atom, other, old.Constants.Block(atom, other))
                            .ToArray()
                        select value,
                    ]
                )
            )
        );
}
