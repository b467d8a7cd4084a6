using System.Text.Json;
using Phonoplan.Symmetry;

namespace Phonoplan.Tests.Symmetry;

public class SpglibAgreementTests
{
    private const string Script = """
        import json, sys, spglib
        found = [spglib.get_symmetry_dataset(tuple(cell)) for cell in json.load(open(sys.argv[1]))]
        print(json.dumps([f"{d['number']} {d['international']} {d['pointgroup']} {len(d['rotations'])}" for d in found]))
        """;

    [Test]
    public void AllTypes_HaveSpglibsSymbolsAndOperationCounts()
    {
        string python = Outside.Python("spglib");
        var crystals = Enumerable
            .Range(1, 230)
            .Select(number => SpaceGroup.Find(ModelCrystals.OfType(number)).PrimitiveCell())
            .ToList();
        using var folder = new ScratchFolder();
        string cells = folder.Write(
            "cells.json",
            JsonSerializer.Serialize(
                crystals.Select(crystal =>
                    new object[]
                    {
                        crystal.Lattice.Vectors.ToArray().Chunk(3),
                        crystal.Atoms.Select(atom => atom.Position.ToArray()),
                        crystal.Atoms.Select(atom => atom.Element.Number),
                    }
                )
            )
        );
        var expected = JsonSerializer.Deserialize<string[]>(Outside.Run(python, ["-c", Script, cells]).Output);
        var found =
            from crystal in crystals
            let type = SpaceGroup.Find(crystal)
            select $"{type.Number} {type.Symbol} {type.PointGroup} {CrystalSymmetry.Find(crystal).Operations.Length}";
        Assert.That(found, Is.EqualTo(expected));
    }
}
