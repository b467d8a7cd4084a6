using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Harmonic;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Laws;

/// <summary>The invariants under their names in scenario files.</summary>
internal static class PhononLaws
{
    public static ImmutableArray<Law> All { get; } =
    [
        new("no-net-force", typeof(DisplacementSet), run => Invariants.NoNetForce(run.Get<DisplacementSet>())),
        OfMatrix("sum-rules", (_, dynamical) =>
        {
            Invariants.SumRule(dynamical.Constants);
            if (dynamical.Born is { } born)
                Invariants.ChargeNeutrality(born);
        }),
        OfMatrix("hermiticity", (_, dynamical) => Invariants.Hermiticity(dynamical)),
        OfMatrix("time-reversal", (_, dynamical) => Invariants.TimeReversal(dynamical)),
        OfMatrix("point-symmetry", (run, dynamical) => Invariants.PointSymmetry(dynamical, run.PrimitiveSymmetry())),
        new("dos-normalisation", typeof(DensityOfStates), run =>
            Invariants.DosNormalisation(run.Get<DensityOfStates>(), run.Get<CellSet>().Primitive.Count)
        ),
    ];

    private static Law OfMatrix(string name, Action<StepContext, DynamicalMatrix> check) =>
        new(name, typeof(DynamicalMatrix), run => check(run, run.Get<DynamicalMatrix>()));
}
