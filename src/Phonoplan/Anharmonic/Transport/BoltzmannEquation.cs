using Phonoplan.Numerics;

namespace Phonoplan.Anharmonic;

/// <summary>
/// Solves the full linearised Boltzmann equation, for as many temperatures at a time as fit in memory.
/// </summary>
internal sealed class BoltzmannEquation(ScatteringMesh mesh, TransportOptions options, CancellationToken cancellation)
{
    // The collision matrices of one pass take at most this many bytes, and at most this share of the memory.
    private const double MatrixBudget = 2e9;
    private const double MemoryShare = 0.4;

    // The vectors of the solver add less than a tenth to a matrix.
    private const double Headroom = 1.1;

    private readonly TensorAverage average = new(mesh);

    /// <param name="conditions">All the temperatures.</param>
    /// <param name="scatter">Computes or reads the linewidths and collision rows of some of them.</param>
    /// <param name="together">The temperatures of one pass; 0 for as many as fit.</param>
    public (HeatCarriers[] Carriers, ImmutableArray<HeatFlow> Flows) Solve(
        ScatteringConditions conditions,
        Func<ScatteringConditions, Linewidths[]> scatter,
        int together
    )
    {
        conditions.Validate();
        double bytes = mesh.Points.Length * LinewidthSweep.RowBytes(mesh);
        Limits.RequireMemory(
            Headroom * bytes,
            "the collision matrix of one temperature",
            "use a coarser mesh (the matrix grows as the square of its points), or relaxation times.",
            [Remedy.RelaxationTimes]
        );
        if (together == 0)
        {
            double budget = Math.Min(MatrixBudget, MemoryShare * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);
            together = (int)Math.Clamp(budget / bytes, 1, conditions.Temperatures.Length);
        }

        var flows = new List<HeatFlow>();
        HeatCarriers[]? all = null;
        foreach (double[] temperatures in conditions.Temperatures.Chunk(together))
        {
            if (all is not null)
                GC.Collect(); // The matrices of the last pass must be gone before the next are made.
            var carriers = SolvePass(scatter(conditions with { Temperatures = [.. temperatures] }), all, flows);
            all = all is null ? carriers : [.. all.Zip(carriers, (earlier, later) => Join(earlier, later, conditions))];
        }

        return (all!, [.. flows]);
    }

    private static HeatCarriers Join(HeatCarriers earlier, HeatCarriers later, ScatteringConditions conditions) =>
        earlier with
        {
            HeatCapacities = earlier.HeatCapacities.AddRange(later.HeatCapacities),
            Linewidths = earlier.Linewidths with
            {
                Conditions = conditions,
                Total = earlier.Linewidths.Total.AddRange(later.Linewidths.Total),
                Normal = later.Linewidths.Normal is { } more ? earlier.Linewidths.Normal?.AddRange(more) : null,
            },
        };

    // Adds a flow for each temperature of the linewidths, and lets go of their collision rows.
    private HeatCarriers[] SolvePass(Linewidths[] linewidths, HeatCarriers[]? earlier, List<HeatFlow> flows)
    {
        var bare = Array.ConvertAll(linewidths, widths => widths with { CollisionRows = null });

        // Scattering by isotopes does not depend on the temperature, so only the first pass computes it.
        var needed = earlier is null ? options : options with { MassVariances = null };
        var carriers = HeatCarriers.At(mesh, mesh.Points, bare, needed, cancellation);
        if (earlier is not null)
            carriers = [.. carriers.Zip(earlier, (point, known) => point with { Isotope = known.Isotope })];

        for (int t = 0; t < bare[0].Conditions.Temperatures.Length; t++)
            flows.Add(SolveOne(carriers, t, Array.ConvertAll(linewidths, widths => widths.CollisionRows![t])));
        Array.Clear(linewidths);
        return carriers;
    }

    // Ω (4π√C Λ) = √C v, with each mode also scaled by the root of its point's weight.
    private HeatFlow SolveOne(HeatCarriers[] carriers, int temperature, double[][] rows)
    {
        int modes = carriers.Length * mesh.Bands;
        var widths = new double[modes];
        var scales = new double[modes];
        var drive = new double[3 * modes];
        for (int mode = 0; mode < modes; mode++)
        {
            var point = carriers[mode / mesh.Bands];
            int band = mode % mesh.Bands;
            scales[mode] = Math.Sqrt(point.Point.Weight * point.HeatCapacity(temperature, band));
            widths[mode] = scales[mode] > 0 ? point.TotalWidth(temperature, band) : 0;
            (drive[3 * mode], drive[3 * mode + 1], drive[3 * mode + 2]) = scales[mode] * point.Velocities[band];
        }

        var collisions = new CollisionOperator(mesh, rows, widths) { Cancellation = cancellation };
        var (solution, iterations, isPositive) = collisions.Solve(drive);
        var paths = new Vec3[modes];
        for (int mode = 0; mode < modes; mode++)
        {
            if (scales[mode] > 0)
                paths[mode] = Vec3.From(solution.AsSpan(3 * mode)) / (4 * Math.PI * scales[mode]);
        }

        var flow = HeatFlow.Of(mesh, carriers, temperature, paths, average);
        return flow with { Iterations = iterations, IsPositive = isPositive };
    }
}
