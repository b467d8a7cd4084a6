using Phonoplan.Harness;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Phonons;
using Phonoplan.Plans.ThirdOrder;

namespace Phonoplan.Plans.Potentials;

/// <summary>The steps that --pypolymlp puts in place of reading forces.</summary>
internal static class PotentialPlan
{
    /// <summary>From a potential to the displacements and forces of the third order.</summary>
    public static ImmutableArray<PlanAction> ThirdOrderForces =>
        [new MakeThirdOrderDisplacements(forPotential: true), new PotentialForcesForThirdOrder()];

    /// <summary>Whether the run only trains or loads a potential, and so leaves no force constants.</summary>
    public static bool EndsWithPotential(Settings settings) =>
        settings.Is(PotentialOptions.Use)
        && !(
            settings.Is(DisplaceOptions.Create)
            | settings.Has(DisplaceOptions.Random)
            | settings.Has(PotentialOptions.Sscha)
        );

    /// <summary>For phonon: from the cells to the force constants. Null without --pypolymlp.</summary>
    public static List<PlanAction>? Harmonic(Settings settings)
    {
        if (!IsWanted(settings))
            return null;
        List<PlanAction> steps = [new ObtainPotential()];
        if (settings.Is(PotentialOptions.Relax))
            steps.Add(new RelaxPositions(adopts: false));
        if (EndsWithPotential(settings))
            return steps;
        bool selfConsistent = settings.Has(PotentialOptions.Sscha);
        steps.AddRange([
            new DisplaceForPotential(mayBeRandom: !selfConsistent),
            new PotentialForces(),
            .. CorrectConstants.Route(settings, fromStored: false),
        ]);
        return selfConsistent ? [.. steps, new SschaWithPotential()] : steps;
    }

    /// <summary>For phonon3: from the files to fc2, fc3 and the summary. Null without --pypolymlp.</summary>
    public static ImmutableArray<PlanAction>? ThirdOrder(Settings settings, bool needsCubic)
    {
        if (!IsWanted(settings))
            return null;
        ImmutableArray<PlanAction> constants = EndsWithPotential(settings)
            ? []
            :
            [
                .. ThirdOrderForces,
                new SaveThirdOrder("phono3py_mlp_eval_dataset.yaml"),
                .. ThirdOrderPlan.Solve(needsCubic),
            ];
        return
        [
            .. ThirdOrderPlan.Load,
            new ObtainPotential(),
            .. Relaxing(settings),
            .. constants,
            ThirdOrderPlan.WriteSummary,
        ];
    }

    public static ImmutableArray<PlanAction> Relaxing(Settings settings) =>
        settings.Is(PotentialOptions.Relax) ? [new RelaxPositions(adopts: true)] : [];

    private static bool IsWanted(Settings settings)
    {
        if (settings.Is(PotentialOptions.Use))
            return true;
        foreach (var option in (ReadOnlySpan<Option>)[PotentialOptions.Parameters, PotentialOptions.Sscha])
            if (settings.Has(option))
                throw settings.Refuse(option, "needs a potential.", "add --pypolymlp.");
        return settings.Is(PotentialOptions.Relax)
            ? throw settings.Refuse(PotentialOptions.Relax, "needs a potential.", "add --pypolymlp.")
            : false;
    }
}
