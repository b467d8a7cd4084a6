using Phonoplan.Anharmonic;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Options;
using Phonoplan.Plots;

namespace Phonoplan.Plans.Steps;

/// <summary>--gruneisen: mode Grüneisen tensors on a mesh, along a band path or at q-points.</summary>
internal sealed class GruneisenFromCubic()
    : Step(
        "cubic-gruneisen",
        [typeof(CellSet), typeof(HarmonicConstants), typeof(CubicConstants), Slots.PrimitiveSymmetryKey],
        []
    )
{
    public override IReadOnlyList<Datum> MayUse => [typeof(BornCharges), typeof(CellSource), typeof(CalculatorUnits)];

    public override bool IsAskedFor(Settings settings) => settings.Is(Phonon3Options.Gruneisen);

    protected override void Run(StepContext run)
    {
        var settings = run.Settings;
        var dynamics = run.Dynamics();
        var gruneisen = new CubicGruneisen(dynamics, run.Cubic(), settings.Is(Phonon3Options.ClampIons));
        var (all, direction) = (new List<GruneisenTensors>(), settings.Maybe(NacOptions.Direction));
        GruneisenTensors[] At(IReadOnlyList<Vec3> points, Vec3? towardsGamma)
        {
            var tensors = new GruneisenTensors[points.Count];
            Workers.For(tensors.Length, p => tensors[p] = gruneisen.At(points[p], towardsGamma));
            all.AddRange(tensors);
            return tensors;
        }

        if (settings.Has(MeshOptions.Mesh) || settings.Has(Phonon3Options.GridMatrix))
        {
            var grid = run.Grid().Reduce(ScatteringSymmetry.Of(run.PrimitiveSymmetry(), dynamics, run.Cubic()));
            var tensors = At(grid.QPoints(0, grid.Count), direction);
            run.Write("gruneisen.hdf5", stream => CubicGruneisenFiles.WriteMesh(stream, grid, tensors));
        }

        if (settings.TryGet(Phonon3Options.Path, out var stretches))
        {
            var (segments, start) = (new List<(double, GruneisenTensors)[]>(), 0.0);
            foreach (
                var segment in BandPath.Through(
                    stretches.Select(stretch => (IReadOnlyList<Vec3>)stretch),
                    settings.Get(Phonon3Options.PathPoints, 51)
                )
            )
            {
                double length = BandPath.Length(segment, run.Get<CellSet>().Primitive.Lattice);
                double[] steps =
                [
                    .. Enumerable.Range(0, segment.PointCount).Select(i => (double)i / (segment.PointCount - 1)),
                ];
                var along = segment.To - segment.From;
                segments.Add([
                    .. steps
                        .Select(step => start + step * length)
                        .Zip(
                            At(Array.ConvertAll(steps, step => segment.From + step * along), length > 0 ? along : null)
                        ),
                ]);
                start += length;
            }

            run.Write("gruneisen.yaml", stream => CubicGruneisenFiles.WritePath(stream, segments));
        }
        else if (settings.TryGet(Phonon3Options.QPoints, out var points))
        {
            var tensors = At(points, direction);
            run.Write("gruneisen.yaml", stream => CubicGruneisenFiles.WritePoints(stream, tensors));
        }

        if (all.Count == 0)
            throw settings.Refuse(Phonon3Options.Gruneisen, "needs q-points.", "add --mesh, --band or --qpoints.");
        run.Figure("gruneisen", () => ConductivityFigures.Gruneisen(all));
        run.Record("gruneisen", () =>
            all.Take(4).Select(point => point.Tensors.Select(tensor => tensor.Trace / 3).ToArray()).ToArray()
        );
    }
}
