#!/bin/sh
# Remakes pw-001.out and FORCE_SETS. Needs phonoplan and pw.x on PATH; ESPRESSO_PSEUDO names the folder of pseudopotentials.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
echo "Working in $work, which is kept if a step fails."
cp "$here"/*.in "${ESPRESSO_PSEUDO:-/usr/share/espresso/pseudo}/Si.pz-vbc.UPF" "$work"
cd "$work"

phonoplan init --qe -d --dim 2 2 2 -c unitcell.in
cat header.in supercell-001.in > pw-001.in
pw.x -in pw-001.in > pw-001.out
phonoplan init -f pw-001.out

cp pw-001.out FORCE_SETS "$here"
rm -r "$work"
