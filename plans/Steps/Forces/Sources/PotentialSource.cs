using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Potentials.Polynomial;

namespace Phonoplan.Plans.Steps;

/// <summary>The forces of a polynomial potential, with a warning if it is taken outside its training range.</summary>
internal sealed class PotentialSource(PolynomialPotential potential) : ForceSource
{
    public override string Title => "the potential";

    public override T UseOwn<T>(StepContext run, Crystal rest, Func<IForceModel, T> work)
    {
        var watched = new WatchedPotential(potential);
        var result = work(watched);
        int outside = watched.Extrapolations.Count(excess => excess > TrainingRange.Tolerated);
        if (outside > 0)
            run.Warn(
                $"{outside} of {watched.Extrapolations.Count} structures lie outside the training range of the "
                    + $"potential, by up to {watched.Extrapolations.Max():F1} times its width. Their forces may be "
                    + "wrong: train on this lattice, with displacements at least as large."
            );
        return result;
    }
}
