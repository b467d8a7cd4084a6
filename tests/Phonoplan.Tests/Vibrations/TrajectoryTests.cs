using CsCheck;
using Phonoplan.Numerics;
using Phonoplan.Vibrations;

namespace Phonoplan.Tests.Vibrations;

public class TrajectoryTests
{
    private static readonly NormalModes Modes = ModelMolecule.Cluster.Modes(SumRule.Polyatomic);
    private static readonly ImmutableArray<Vec3>[] Frames =
    [
        .. new StochasticSamples(Modes, new(Sampling.MonteCarlo, 300) { Draws = 10 }).Frames().Skip(1),
    ];

    // Mass-weighted vibrations obey the Eckart conditions, so the best fit is the frame as it was drawn.
    [Test]
    public void Aligning_UndoesAnyRigidMotion() =>
        Gen.Double[-Math.PI, Math.PI]
            .Array[2]
            .ForSeeded(
                angles =>
                {
                    var moved = Tumble(angles[0], angles[1]).Move(Frames[0]);
                    Assert.That(
                        Alignment.Onto(Modes.Geometry, moved).Move(moved).Zip(Frames[0], (a, b) => (a - b).Length).Max()
                            < 1e-7
                    );
                },
                count: 50
            );

    [Test]
    public void ALinearMolecule_IsNotTurnedAboutItsAxis()
    {
        var geometry = ModelMolecule.Diatomic.Geometry;
        Assert.That((Alignment.Onto(geometry, geometry.Positions).Rotation - Mat3.Identity).MaxAbs, Is.LessThan(1e-6));
    }

    // F = 1.25 F_harmonic leaves A = F/5 in every component, and likewise for the energy.
    [Test]
    public void AStifferPotential_HasTheSameMeasureEverywhere_HoweverItTumbles()
    {
        double[] hessian = Modes.Hessian();
        var result = new Anharmonicity(
            Modes,
            Frames.Select(
                (r, n) =>
                {
                    double[] u =
                    [
                        .. r.Zip(Modes.Geometry.Positions, (a, b) => a - b).SelectMany(move => move.ToArray()),
                    ];
                    double[] force = [.. hessian.Chunk(12).Select(row => -1.25 * row.Zip(u, (h, x) => h * x).Sum())];
                    var tumble = Tumble(n, 0.3 * n);
                    double energy = -force.Zip(u, (f, x) => f * x).Sum() / 2;
                    return new Snapshot(tumble.Move(r))
                    {
                        Forces = tumble.Turn([.. force.Chunk(3).Select(f => Vec3.From(f))]),
                        Energy = energy,
                    };
                }
            )
        );
        double[] measures =
        [
            result.Measure!.Value,
            result.EnergyMeasure!.Value,
            .. result.AtomMeasures,
            .. result.ModeMeasures,
        ];
        Assert.That(measures, Has.Length.EqualTo(12).And.All.EqualTo(0.2).Within(1e-7));
    }

    [Test]
    public void Weights_FollowBoltzmann_WhateverTheZeroOfEnergy([Values(0, -1e4)] double zero)
    {
        double[] excesses = [zero + Math.Log(3) * 300 * Units.BoltzmannEvPerKelvin, zero];
        var weights = new BoltzmannWeights(excesses, 300);
        Assert.That(excesses.Select(weights.Of), Is.EqualTo([0.5, 1.5]).Within(1e-9));
        Assert.That(weights.EffectiveSamples, Is.EqualTo(1.6).Within(1e-9));
    }

    private static Alignment Tumble(double a, double b) =>
        new(
            new Mat3(new(Math.Cos(a), -Math.Sin(a), 0), new(Math.Sin(a), Math.Cos(a), 0), new(0, 0, 1))
                * new Mat3(new(1, 0, 0), new(0, Math.Cos(b), -Math.Sin(b)), new(0, Math.Sin(b), Math.Cos(b))),
            default,
            new(a, 2, b)
        );
}
