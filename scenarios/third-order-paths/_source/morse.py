"""The tapered Morse potential in NumPy, as a second method beside Phonoplan's own model.

morse.py FOLDER POSCAR...  writes the forces on each supercell to the folder, as extended XYZ.
morse.py POSCAR            prints the on-site fc2 and fc3 of the first atom of each element.
"""
import itertools
import sys

import numpy as np

DEPTH, ALPHA, BOND, CUTOFF = 0.5, 1.5, 2.95, 3.9  # In eV and Å.


def read(path):
    lines = open(path).read().splitlines()
    lattice = float(lines[1]) * np.loadtxt(lines[2:5])
    symbols = np.repeat(lines[5].split(), [int(count) for count in lines[6].split()])
    return lattice, symbols, np.loadtxt(lines[8 : 8 + len(symbols)], usecols=(0, 1, 2)) @ lattice


def slope(distance):
    """dV/dr, by a complex step."""
    r = distance + 1e-20j
    decay = np.exp(-ALPHA * (r - BOND))
    t = (r - 0.8 * CUTOFF) / (0.2 * CUTOFF) if distance > 0.8 * CUTOFF else 0
    taper = 1 - 35 * t**4 + 84 * t**5 - 70 * t**6 + 20 * t**7
    return (DEPTH * decay * (decay - 2) * taper).imag / 1e-20


def force_on(atom, lattice, positions):
    force = np.zeros(3)
    for other, cell in itertools.product(positions, itertools.product(range(-3, 4), repeat=3)):
        bond = other + cell @ lattice - positions[atom]
        distance = np.linalg.norm(bond)
        if 0 < distance < CUTOFF:
            force += slope(distance) * bond / distance
    return force


def write_forces(source, target):
    lattice, symbols, positions = read(source)
    with open(target, "w") as file:
        print(len(symbols), file=file)
        print('Lattice="%s" Properties=species:S:1:pos:R:3:forces:R:3' % " ".join(map(str, lattice.flat)), file=file)
        for atom, symbol in enumerate(symbols):
            columns = (*positions[atom], *force_on(atom, lattice, positions))
            print(symbol, *("%.14f" % value for value in columns), file=file)


def print_on_site(source, step=1e-4):
    lattice, symbols, rest = read(source)
    moves = step * np.eye(3)
    for atom in np.unique(symbols, return_index=True)[1]:

        def gradient(move):
            return -force_on(atom, lattice, rest + np.outer(np.arange(len(rest)) == atom, move))

        def hessian(move):
            return np.array([gradient(move + d) - gradient(move - d) for d in moves]) / (2 * step)

        third = np.array([hessian(d) - hessian(-d) for d in moves]) / (2 * step)
        print("fc2", hessian(np.zeros(3)).round(4).ravel().tolist())
        print("fc3", third.round(3).ravel().tolist())


if __name__ == "__main__":
    if len(sys.argv) == 2:
        print_on_site(sys.argv[1])
    else:
        for number, path in enumerate(sys.argv[2:], start=1):
            write_forces(path, "%s/%02d.xyz" % (sys.argv[1], number))
