#!/bin/sh
# Remakes the outputs, FORCE_SETS and BORN. Needs phonoplan, pw.x and ph.x on PATH; ESPRESSO_PSEUDO names the folder of pseudopotentials.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
pseudo=${ESPRESSO_PSEUDO:-/usr/share/espresso/pseudo}
work=$(mktemp -d)
echo "Working in $work, which is kept if a step fails."
cp "$here"/*.in "$pseudo/Al.pz-vbc.UPF" "$pseudo/As.pz-bhs.UPF" "$work"
cd "$work"

phonoplan init --qe -d --dim 2 2 2 -c unitcell.in
for n in 001 002; do
    cat header.in supercell-$n.in > pw-$n.in
    pw.x -in pw-$n.in > pw-$n.out
done
phonoplan init -f pw-001.out pw-002.out

pw.x -in unitcell.in > unitcell.out
ph.x -in ph.in > ph.out
phonoplan born --qe unitcell.in ph.out > BORN

cp pw-001.out pw-002.out ph.out FORCE_SETS BORN "$here"
rm -r "$work"
