using Phonoplan.ForceConstants;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Laws;

/// <summary>The laws that scenarios of the third-order graph may ask for.</summary>
internal static class ThirdOrderLaws
{
    // In eV/Å³: rounding, in sums of some hundred constants of up to 100 eV/Å³.
    private const double RoundingOfDrift = 1e-9;

    // In THz: rounding, in linewidths of up to some THz.
    private const double RoundingOfWidths = 1e-9;

    public static ImmutableArray<Law> All { get; } =
    [
        new("positive-conductivity", typeof(Conductivities), RequirePositive),
        new("cubic-sum-rule", typeof(CubicConstants), RequireNoDrift),
    ];

    private static void RequireNoDrift(StepContext run)
    {
        double drift = run.Get<CubicConstants>().Drift();
        if (drift > RoundingOfDrift)
            throw new InvalidOperationException($"fc3 sums to {drift:G3} eV/Å³ over one atom, not to zero.");
    }

    // No mode gains energy by scattering, and heat flows from hot to cold along every axis.
    private static void RequirePositive(StepContext run)
    {
        foreach (var result in run.Get<Conductivities>().Results)
        {
            double narrowest = result.Carriers.Min(point => point.Linewidths.Total.Min());
            if (narrowest < -RoundingOfWidths)
                throw new InvalidOperationException($"a linewidth is negative: {narrowest:G3} THz.");
            foreach (var (index, kelvin) in result.Conditions.Temperatures.Index())
            {
                var kappa = result.Kappa(index);
                bool isPositive = kappa[0, 0] >= 0 && kappa[1, 1] >= 0 && kappa[2, 2] >= 0;
                if (!isPositive)
                    throw new InvalidOperationException($"the conductivity at {kelvin} K is {kappa}.");
            }
        }
    }
}
