using Phonoplan.Numerics;

namespace Phonoplan.Anharmonic;

/// <summary>The lattice thermal conductivity at some temperatures, and all that went into it.</summary>
public sealed class ThermalConductivity
{
    // The collision matrices of as many temperatures as fit in this are built in one pass.
    private const double MatrixBudget = 2e9;

    // In reduced coordinates: a q-point that was stored in single precision is still the same.
    private const double SamePoint = 1e-6;

    // Relative to the highest frequency. Another way to symmetrise moves a mode by less, and another crystal by more.
    private const double SameFrequency = 0.01;

    private ThermalConductivity(
        ScatteringMesh mesh,
        HeatCarriers[] carriers,
        TransportOptions options,
        ImmutableArray<HeatFlow>? full
    )
    {
        (Mesh, Carriers, Options, Conditions, Full) = (
            mesh,
            [.. carriers],
            options,
            carriers[0].Linewidths.Conditions,
            full
        );
        int temperatures = Conditions.Temperatures.Length;
        Limits.RequireMemory(
            300.0 * temperatures * carriers.Length * mesh.Bands,
            "the conductivity of every mode",
            "use fewer temperatures."
        );
        var (flows, average) = (new HeatFlow[temperatures], new TensorAverage(mesh));
        for (int t = 0; t < temperatures; t++)
        {
            var paths = new Vec3[carriers.Length * mesh.Bands];
            for (int mode = 0; mode < paths.Length; mode++)
                if (carriers[mode / mesh.Bands].TotalWidth(t, mode % mesh.Bands) is var width and > 0)
                    paths[mode] = carriers[mode / mesh.Bands].Velocities[mode % mesh.Bands] / (4 * Math.PI * width);
            flows[t] = HeatFlow.Of(mesh, carriers, t, paths, average);
        }

        Relaxation = [.. flows];
        if (options.Coherence is { } model)
            Coherence = WignerTransport.Sum(mesh, carriers, model, average);
    }

    /// <summary>The mesh.</summary>
    public ScatteringMesh Mesh { get; }

    /// <summary>The temperatures and the integration.</summary>
    public ScatteringConditions Conditions { get; }

    /// <summary>The other sources of scattering, and the form of the coherence term.</summary>
    public TransportOptions Options { get; }

    /// <summary>The modes of each irreducible point.</summary>
    public ImmutableArray<HeatCarriers> Carriers { get; }

    /// <summary>For each temperature, the solution in the relaxation-time approximation.</summary>
    public ImmutableArray<HeatFlow> Relaxation { get; }

    /// <summary>For each temperature, the solution of the full linearised equation; null unless that was solved.</summary>
    public ImmutableArray<HeatFlow>? Full { get; }

    /// <summary>For each temperature, the coherence term between bands, in W/(m·K); null unless asked for.</summary>
    public ImmutableArray<Mat3>? Coherence { get; }

    /// <summary>The conductivity in the relaxation-time approximation: Λ = v/4πΓ.</summary>
    public static ThermalConductivity Rta(
        ThreePhonons phonons,
        ScatteringConditions conditions,
        TransportOptions? options = null,
        IProgress<double>? progress = null
    ) =>
        Rta(
            phonons.Mesh,
            phonons.LinewidthsAt([.. phonons.Mesh.Points.Select(point => point.Q)], conditions, progress),
            options
        );

    /// <summary>The same, from the linewidths of each of <see cref="ScatteringMesh.Points"/>, which may have been found apart.</summary>
    public static ThermalConductivity Rta(
        ScatteringMesh mesh,
        IReadOnlyList<Linewidths> linewidths,
        TransportOptions? options = null
    )
    {
        bool Fits(Linewidths widths, int p) =>
            (widths.Q - mesh.Points[p].Q).Centre().MaxAbs < SamePoint
            && widths.Conditions.Temperatures.SequenceEqual(linewidths[0].Conditions.Temperatures)
            && widths.Frequencies.Length == mesh.Bands
            && widths.Total.Length == mesh.Bands * widths.Conditions.Temperatures.Length;
        if (
            linewidths.Count != mesh.Points.Length
            || !Enumerable.Range(0, linewidths.Count).All(p => Fits(linewidths[p], p))
        )
            throw new RefusalException(
                "the linewidths are not those of the mesh's irreducible points.",
                "give one set for each point, in order, all at the same temperatures."
            );
        RequireOfMesh(mesh, linewidths);
        return new(mesh, HeatCarriers.At(mesh, mesh.Points, linewidths, options ??= new()), options, full: null);
    }

    /// <summary>The conductivity from the full linearised Boltzmann equation, Ω (4π√C Λ) = √C v. Isotopes and boundaries enter on the diagonal.</summary>
    /// <exception cref="RefusalException">The matrix does not fit in memory, or the equation has no stable solution.</exception>
    public static ThermalConductivity Lbte(
        ThreePhonons phonons,
        ScatteringConditions conditions,
        TransportOptions? options = null,
        IProgress<double>? progress = null
    )
    {
        Vec3[] points = [.. phonons.Mesh.Points.Select(point => point.Q)];
        return Lbte(phonons.Mesh, conditions, options ?? new(), some =>
            new LinewidthSweep(phonons, some, SweepExtras.CollisionRows).Run(
                points,
                ThreePhonons.Reporter(progress, points.Length)
            )
        );
    }

    /// <summary>The best estimate of the tensor at one of the temperatures, in W/(m·K): the full solution if there is one, and the
    /// coherence term if asked for.</summary>
    /// <param name="temperature">A place in the list of temperatures, not a value in kelvin.</param>
    public Mat3 Kappa(int temperature) => BestFlow(temperature).Kappa + (Coherence?[temperature] ?? default);

    /// <summary>The full solution at one of the temperatures if there is one, and otherwise that of the RTA.</summary>
    internal HeatFlow BestFlow(int temperature) =>
        (Full ?? Relaxation)[Arguments.TemperatureIndex(temperature, Conditions.Temperatures)];

    /// <summary>Solves the full equation with rows that <paramref name="scatter"/> computes or reads, for some temperatures together: by
    /// default, as many as fit.</summary>
    internal static ThermalConductivity Lbte(
        ScatteringMesh mesh,
        ScatteringConditions conditions,
        TransportOptions options,
        Func<ScatteringConditions, Linewidths[]> scatter,
        int together = 0
    )
    {
        conditions.Validate();
        double bytes = mesh.Points.Length * LinewidthSweep.RowBytes(mesh);
        Limits.RequireMemory(
            1.1 * bytes,
            "the collision matrix of one temperature",
            "use a coarser mesh (the matrix grows as the square of its points), or relaxation times.",
            [Remedy.RelaxationTimes]
        );
        if (together == 0)
            together = (int)
                Math.Clamp(
                    Math.Min(MatrixBudget, 0.4 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes) / bytes,
                    1,
                    conditions.Temperatures.Length
                );
        var (flows, average) = (new List<HeatFlow>(), new TensorAverage(mesh));
        HeatCarriers[]? all = null;
        for (int first = 0; first < conditions.Temperatures.Length; first += together)
        {
            if (first > 0)
                GC.Collect(); // The matrices of the last pass must be gone before the next are made.
            var some = conditions with
            {
                Temperatures = conditions.Temperatures.Slice(
                    first,
                    Math.Min(together, conditions.Temperatures.Length - first)
                ),
            };
            var carriers = SolveSome(mesh, scatter(some), all, options, flows, average);
            all = all is null ? carriers : [.. all.Zip(carriers, (earlier, later) => Join(earlier, later, conditions))];
        }

        return new(mesh, all!, options, [.. flows]);
    }

    private static void RequireOfMesh(ScatteringMesh mesh, IReadOnlyList<Linewidths> linewidths)
    {
        var first = linewidths[0].Conditions;
        double allowed = SameFrequency * Math.Abs(mesh.HighestFrequency);
        foreach (var (p, widths) in linewidths.Index())
        {
            var frequencies = mesh.Modes.Frequencies(mesh.Grid.Irreducible[p]);

            // The optical modes at Γ depend on the direction from which it is approached.
            for (int band = 0; band < frequencies.Length && mesh.Points[p].Address != default; band++)
                if (Math.Abs(widths.Frequencies[band] - frequencies[band]) > allowed)
                    throw new ArgumentException(
                        $"The linewidths at {widths.Q} have other frequencies than the mesh: they belong to another "
                            + "crystal, or to other force constants.",
                        nameof(linewidths)
                    );
            if (widths.Conditions.Broadening != first.Broadening || widths.Conditions.IsClassical != first.IsClassical)
                throw new ArgumentException(
                    "The linewidths differ in their broadening or statistics.",
                    nameof(linewidths)
                );
            if (widths.Rotations is { } group && !mesh.Reduced.Offered.All(group.Contains))
                throw new ArgumentException(
                    "The third-order constants lack some symmetry of this mesh. Use the Mesh of their ThreePhonons.",
                    nameof(mesh)
                );
        }
    }

    private static HeatCarriers[] SolveSome(
        ScatteringMesh mesh,
        Linewidths[] linewidths,
        HeatCarriers[]? earlier,
        TransportOptions options,
        List<HeatFlow> flows,
        TensorAverage average
    )
    {
        var bare = Array.ConvertAll(linewidths, widths => widths with { CollisionRows = null });
        var carriers = HeatCarriers.At(
            mesh,
            mesh.Points,
            bare,
            earlier is null ? options : options with { MassVariances = null }
        );
        if (earlier is not null)
            carriers = [.. carriers.Zip(earlier, (point, known) => point with { Isotope = known.Isotope })];
        for (int t = 0; t < bare[0].Conditions.Temperatures.Length; t++)
            flows.Add(
                Solve(mesh, carriers, t, Array.ConvertAll(linewidths, widths => widths.CollisionRows![t]), average)
            );
        Array.Clear(linewidths);
        return carriers;
    }

    private static HeatFlow Solve(
        ScatteringMesh mesh,
        HeatCarriers[] carriers,
        int temperature,
        double[][] rows,
        TensorAverage average
    )
    {
        int modes = carriers.Length * mesh.Bands;
        double[] widths = new double[modes],
            scales = new double[modes],
            drive = new double[3 * modes];
        for (int mode = 0; mode < modes; mode++)
        {
            var (point, band) = (carriers[mode / mesh.Bands], mode % mesh.Bands);
            scales[mode] = Math.Sqrt(point.Point.Weight * point.HeatCapacity(temperature, band));
            widths[mode] = scales[mode] > 0 ? point.TotalWidth(temperature, band) : 0;
            (drive[3 * mode], drive[3 * mode + 1], drive[3 * mode + 2]) = scales[mode] * point.Velocities[band];
        }

        var (solution, iterations, isPositive) = new CollisionOperator(mesh, rows, widths).Solve(drive);
        var paths = new Vec3[modes];
        for (int mode = 0; mode < modes; mode++)
            if (scales[mode] > 0)
                paths[mode] = Vec3.From(solution.AsSpan(3 * mode)) / (4 * Math.PI * scales[mode]);
        return HeatFlow.Of(mesh, carriers, temperature, paths, average) with
        {
            Iterations = iterations,
            IsPositive = isPositive,
        };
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
}
