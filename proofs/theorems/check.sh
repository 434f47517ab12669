#!/usr/bin/env bash
# Compiles the Coq files, and fails unless each theorem has an example and rests on no assumption.
#
#   usage: check.sh [SOURCES [FOLDER]]    by default proofs/theorems and build/theorems
#
# On success, FOLDER/checked.txt names the theorems, and FOLDER/assumptions.txt is Coq's own word.
set -euo pipefail
here=$(dirname "$0")
sources=${1:-$here}
folder=${2:-$here/../../build/theorems}

fail() {
    echo "theorems: $1" >&2
    exit 1
}

# names KINDS FILE...
names() { sed -nE "s/^ *($1) +([A-Za-z0-9_']+).*/\2/p" "${@:2}"; }

# Coq writes beside its sources, so it works on a copy. Nothing may outlive a deleted source.
mkdir -p "$folder"
rm -f "$folder/checked.txt"
find "$folder" -name '*.v' -delete
cp -rp "$sources"/. "$folder"
cd "$folder"
find . -name '*.vo' | while read -r compiled; do [[ -f ${compiled%o} ]] || rm "$compiled"; done

mapfile -t files < <(find . -name '*.v' | sort)
if grep -nwE 'Admitted|admit|Axioms?|Parameters?|Conjectures?' "${files[@]}" >&2; then
    fail "the lines above take something on trust"
fi
coq_makefile -R . Reslot -arg -w -arg +default "${files[@]}" -o Makefile
make --silent --jobs "$(nproc)" >make.log || fail "Coq rejects a file"

mapfile -t theorems < <(names Theorem Theorems.v)
mapfile -t examples < <(names Example examples/*.v)
((${#theorems[@]})) || fail "Theorems.v states no theorem"
for theorem in "${theorems[@]}"; do
    [[ " ${examples[*]} " == *" ${theorem}_example "* ]] ||
        fail "$theorem has no ${theorem}_example"
done

{
    basename -s .v examples/*.v | sed 's/.*/From Reslot Require Import &./'
    echo "From Reslot Require Theorems."
    printf 'Print Assumptions Theorems.%s.\n' "${theorems[@]}"
    # One walk through what the examples share is many times faster than one for each.
    echo "Definition examples := ($(printf '@%s, ' "${examples[@]}")tt)."
    echo "Print Assumptions examples."
} >Audit.v
coqc -q -R . Reslot Audit.v >assumptions.txt || fail "a theorem or an example is missing"
closed='Closed under the global context'
if (($(grep -cxF "$closed" assumptions.txt) != ${#theorems[@]} + 1)); then
    grep -vxF "$closed" assumptions.txt >&2
    fail "a proof rests on the assumptions above"
fi
printf '%s\n' "${theorems[@]}" >checked.txt
echo "theorems: ${#theorems[@]} theorems and ${#examples[@]} examples checked, with no assumptions"
