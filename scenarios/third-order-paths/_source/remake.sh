#!/bin/sh
# Makes the input files of these scenarios again, and prints the on-site constants that they know.
# It needs phonoplan on the PATH, and a python3 with NumPy.
set -eu
source=$(cd "$(dirname "$0")" && pwd)
scenarios=$(dirname "$source")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
cp "$source/POSCAR" "$source/BORN" .

phonoplan init3 -c POSCAR --dim 2 1 1 --pa P --rd 12 --pm --random-seed 1 --amplitude 0.001
python3 "$source/morse.py" "$scenarios/forces/outputs" POSCAR-0*
phonoplan init3 --extxyz --cf3 "$scenarios"/forces/outputs/*.xyz --sp
phonoplan init3 phono3py_params.yaml --cfs
phonoplan phonon3 phono3py_params.yaml --mesh 4 1 1 --br --ts 300 --sigma 1 --bmfp 10 --write-phonon

cp phono3py_params.yaml fc2.hdf5 fc3.hdf5 "$scenarios/constants"
cp FORCE_SETS "$scenarios/force-sets"
cp kappa-m411-s1.hdf5 phonon-m411.hdf5 "$scenarios/scattering"
python3 "$source/morse.py" SPOSCAR
