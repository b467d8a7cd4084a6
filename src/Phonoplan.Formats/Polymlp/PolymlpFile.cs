using Phonoplan.Crystals;
using Phonoplan.Formats.Origins;
using Phonoplan.Formats.Text;
using Phonoplan.Potentials.Polynomial;

namespace Phonoplan.Formats.Polymlp;

/// <summary>pypolymlp's polymlp.yaml, always in Å and eV.</summary>
/// <remarks>We add training_range and a record of origin, which pypolymlp passes over.</remarks>
public static class PolymlpFile
{
    private const int RangeVersion = 1;

    /// <summary>Reads a potential, plain or packed with xz or gzip.</summary>
    /// <exception cref="InputException">The file is malformed, or holds a model that cannot be evaluated.</exception>
    public static PolynomialPotential Read(string path) => Open(path).Potential;

    /// <summary>
    /// Writes a file that pypolymlp and <see cref="Read"/> load, with every digit of the coefficients.
    /// </summary>
    public static void Write(Stream stream, PolynomialPotential potential) => Write(stream, potential, record: null);

    /// <summary>Reads a potential with its record of origin.</summary>
    internal static (PolynomialPotential Potential, StoredFile File) Open(string path)
    {
        var root = YamlFile.Read(path);
        if (!root.IsMap || root.Find("elements") is null)
            throw root.Refuse(
                "this is not a polynomial potential: it has no elements.",
                "use a polymlp.yaml; pypolymlp's convert_to_yaml makes one from its older format."
            );
        RequireSupported(root);
        var model = ReadModel(root);
        var coefficients = root["coeffs"];
        double[] values =
        [
            .. root.Find("n_coeffs") is { } count ? coefficients.Reals(count.Integer) : coefficients.Reals(),
        ];
        var range = root.Find("training_range") is { } stored ? ReadRange(stored) : null;
        var potential = InputException.Blame(path, 0, () => new PolynomialPotential(model, values, range));
        var file = new StoredFile(path, OriginStore.Read(root), () => PotentialRecord.ContentOf(potential));
        return (potential, file with { MayBeEdited = true, HoldsItsRecord = true });
    }

    internal static void Write(Stream stream, PolynomialPotential potential, Origin? record)
    {
        using var output = new TextOutput(stream);
        WriteModel(output, potential.Model);
        if (potential.Range is { } range)
        {
            output.Line($"training_range:\n  version: {RangeVersion}");
            output.Line($"  lowest:  {List(range.Lowest)}");
            output.Line($"  highest: {List(range.Highest)}\n");
        }

        if (record is not null)
            OriginStore.Write(output, record.WithContent(PotentialRecord.ContentOf(potential)));
        output.Line($"n_coeffs: {potential.Coefficients.Length}");
        output.Line($"coeffs: {List(potential.Coefficients)}");
    }

    private static void WriteModel(TextOutput output, PolynomialModel model)
    {
        var types = Enumerable.Range(0, model.Elements.Length);

        // Quoted, since YAML 1.1 reads nobelium as false.
        var symbols = model.Elements.Select(element => TextOutput.Quote(element.Symbol));
        output.Line($"elements:      [{string.Join(", ", symbols)}]");
        output.Line($"enable_spins:  {List(types.Select(_ => 0))}");
        output.Line($"cutoff:        {model.Cutoff}");
        output.Line("pair_type:     gaussian");
        output.Line("feature_type:  gtinv");
        output.Line($"model_type:    {(int)model.Factors}");
        output.Line($"max_p:         {model.MaxPower}");
        output.Line($"max_l:         {model.MaxDegree}\n");
        output.Line($"gtinv_order:   {model.MaxDegrees.Length + 1}");
        output.Line($"gtinv_maxl:    {List(model.MaxDegrees)}");
        output.Line($"gtinv_sym:     {List(model.MaxDegrees.Select(_ => 0))}");
        output.Line("gtinv_version: 1\n");
        output.Line("electrostatic: 0");
        output.Line($"mass:          {List(model.Elements.Select(element => element.Mass))}\n");

        output.Line($"n_pair_params: {model.RadialFunctions.Length}\npair_params:");
        foreach (var (sharpness, centre) in model.RadialFunctions)
            output.Line($"- [{sharpness}, {centre}]");

        output.Line($"\nn_type_pairs: {model.PairCount}\ntype_pairs:");
        var radials = Enumerable.Range(0, model.RadialFunctions.Length);
        foreach (int type in types)
        {
            foreach (int other in types.Skip(type))
            {
                var used = radials.Where(n => model.Uses(model.PairOf(type, other), n));
                output.Line($"- atom_type_pair:      [{type}, {other}]");
                output.Line($"  pair_params_indices: {List(used)}");
            }
        }

        output.Line($"\ntype_full:    1\ntype_indices: {List(types)}\n");
    }

    private static string List(IEnumerable<int> values) => $"[{string.Join(", ", values)}]";

    private static string List(IEnumerable<double> values) => $"[{string.Join(", ", values.Select(TextOutput.Float))}]";

    private static void RequireSupported(YamlNode root)
    {
        static void Require(YamlNode? node, Func<YamlNode, bool> holds, string supported)
        {
            if (node is null || holds(node))
                return;
            string value = node.IsList ? $"[{string.Join(", ", node.Items.Select(item => item.Text))}]" : node.Text;
            throw node.Refuse(
                $"{node.Name} {value} is not supported.",
                $"train a potential with {node.Name} {supported}."
            );
        }

        static bool AllOff(YamlNode node) => node.IsList ? node.Items.All(AllOff) : !IsOn(node);
        static bool IsOn(YamlNode node) =>
            NumberText.TryParse(node.Text, out double number) ? number != 0 : node.Boolean;
        static bool Says(YamlNode node, string word) => node.Text.Equals(word, StringComparison.OrdinalIgnoreCase);
        bool CountsElements(YamlNode node) =>
            node.Items.Select(item => item.Integer).SequenceEqual(Enumerable.Range(0, root["elements"].Items.Count));

        Require(root["feature_type"], node => Says(node, "gtinv"), "gtinv");
        Require(root["pair_type"], node => Says(node, "gaussian"), "gaussian");
        Require(root["gtinv_order"], node => node.Integer is >= 1 and <= 3, "1, 2 or 3");
        Require(root.Find("gtinv_version"), node => node.Integer == 1, "1");
        Require(root.Find("type_full"), IsOn, "1; the parts of a hybrid model cannot be used");
        Require(root.Find("type_indices"), CountsElements, "0, 1, …");
        foreach (string key in (string[])["gtinv_sym", "electrostatic", "enable_spins"])
            Require(root.Find(key), AllOff, "0");
    }

    internal static PolynomialModel ReadModel(YamlNode root)
    {
        var degrees = root["gtinv_maxl"];
        var radials = root["pair_params"];
        int order = root["gtinv_order"].Integer;
        if (degrees.Items.Count < order - 1)
            throw degrees.Refuse($"gtinv_order {order} needs {order - 1} values of gtinv_maxl.", "restore the file.");
        if (root.Find("n_pair_params") is { } count)
            radials.Reals(2L * count.Integer);
        var elements = root["elements"].Items.Select(symbol => symbol.Blame(() => Element.Of(symbol.Text)));
        var model = new PolynomialModel([.. elements])
        {
            Cutoff = root["cutoff"].Real,
            Factors = (ProductFactors)root["model_type"].Integer,
            MaxPower = root["max_p"].Integer,
            MaxDegrees = [.. degrees.Items.Take(order - 1).Select(degree => degree.Integer)],
            RadialFunctions = [.. radials.Items.Select(row => new RadialFunction(row.Reals(2)[0], row.Reals(2)[1]))],
        };
        return model with { RadialFunctionsOfPairs = ReadPairs(root["type_pairs"], model) };
    }

    private static ImmutableArray<ImmutableArray<int>> ReadPairs(YamlNode pairs, PolynomialModel model)
    {
        var used = new SortedDictionary<int, ImmutableArray<int>>();
        foreach (var pair in pairs.Items)
        {
            int[] types = [.. pair["atom_type_pair"].Items.Select(type => type.Integer)];
            ImmutableArray<int> indices = [.. pair["pair_params_indices"].Items.Select(n => n.Integer)];
            bool isPair = types is [>= 0, >= 0] && types.Max() < model.Elements.Length;
            if (!isPair || !used.TryAdd(model.PairOf(types[0], types[1]), indices))
                throw pair.Refuse(
                    "atom_type_pair is repeated, or is not two positions in elements.",
                    "list each pair once, counting elements from 0."
                );
        }

        if (used.Count != model.PairCount)
            throw pairs.Refuse(
                $"type_pairs lists {used.Count} pairs, but these elements form {model.PairCount}.",
                "list every pair."
            );
        return [.. used.Values];
    }

    private static TrainingRange ReadRange(YamlNode range)
    {
        var version = range["version"];
        if (version.Integer != RangeVersion)
            throw version.Refuse(
                $"training_range has version {version.Integer}, and this program reads {RangeVersion}.",
                "update phonoplan."
            );
        return new([.. range["lowest"].Reals()], [.. range["highest"].Reals()]);
    }
}
