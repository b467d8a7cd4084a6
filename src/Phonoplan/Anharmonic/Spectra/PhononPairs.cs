using Phonoplan.Anharmonic.Kernels;
using Phonoplan.Numerics;

namespace Phonoplan.Anharmonic;

/// <summary>
/// The pairs of phonons that a probe of wave vector q meets at each of many frequencies. Spectra are sums over them.
/// </summary>
internal sealed class PhononPairs
{
    private const int PartCount = 16;

    // The occupations of the modes at q₁ and at q₂, as [temperature][class, band].
    private readonly double[][] first;
    private readonly double[][] second;

    public PhononPairs(ScatteringMesh mesh, Vec3 q, ImmutableArray<double> samples, ScatteringConditions conditions)
    {
        conditions.Validate();
        if (samples.IsDefaultOrEmpty || !samples.All(double.IsFinite))
            throw new RefusalException(
                "a spectrum needs at least one frequency, and all must be finite.",
                "give frequencies in THz."
            );
        Triplets = mesh.TripletsAt(q);
        Samples = samples;
        Conditions = conditions;
        first = Triplets.First.Tabulate(conditions, conditions.Occupation);
        second =
            Triplets.Second == Triplets.First ? first : Triplets.Second.Tabulate(conditions, conditions.Occupation);
        int StartOf(int part) => (int)((long)Triplets.Count * part / PartCount);
        Parts = [.. Enumerable.Range(0, PartCount).Select(part => StartOf(part)..StartOf(part + 1))];
    }

    /// <summary>Takes a delta function that does not vanish, with its weight times that of the triplet.</summary>
    public delegate void Visitor(int sample, int firstBand, int secondBand, Channel channel, double weight);

    public Triplets Triplets { get; }

    public ImmutableArray<double> Samples { get; }

    public ScatteringConditions Conditions { get; }

    /// <summary>The triplets, cut into items of work in a way that does not depend on the number of threads.</summary>
    public Range[] Parts { get; }

    /// <summary>
    /// n₁ + n₂ + 1 for a decay; for an absorption, n of the absorbed phonon less n of the one that is made.
    /// </summary>
    public double Population(int temperature, int triplet, int firstBand, int secondBand, Channel channel)
    {
        int bands = Triplets.First.Bands;
        double n1 = first[temperature][Triplets.First.ClassOf(Triplets.FirstPoints[triplet]) * bands + firstBand];
        double n2 = second[temperature][Triplets.Second.ClassOf(Triplets.SecondPoints[triplet]) * bands + secondBand];
        return channel switch
        {
            Channel.Decay => n1 + n2 + Conditions.Spontaneous,
            Channel.AbsorbFirst => n1 - n2,
            _ => n2 - n1,
        };
    }

    public void Visit(ResonanceFinder finder, int triplet, Visitor visit)
    {
        for (int start = 0; start < Samples.Length; start += ResonanceFinder.Targets)
        {
            finder.Aim(Samples.AsSpan(start, Math.Min(ResonanceFinder.Targets, Samples.Length - start)));
            finder.Search(
                Triplets.First,
                Triplets.FirstPoints[triplet],
                Triplets.Second,
                Triplets.SecondPoints[triplet]
            );
            for (int r = 0; r < finder.Found.Length; r++)
            {
                var (b1, b2, target, channel) = finder.Found[r];
                visit(start + target, b1, b2, channel, Triplets.Weights[triplet] * finder.Weights[r]);
            }
        }
    }
}
