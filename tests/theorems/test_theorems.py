"""What `./dev theorems` tests once Coq has checked the proofs. These tests alone need Coq."""

import os
import re
import subprocess
from collections import defaultdict

import pytest
from conftest import BUILD, ROOT

ROUNDS = 400
SEED = os.environ.get("RESLOT_SEED", "1")

# For each piece of C, the answers that the cases must include, so that agreement means something.
SOME_AND_NONE = [lambda numbers: numbers == [], lambda numbers: numbers != []]
YES_AND_NO = [lambda numbers: numbers == [0], lambda numbers: numbers == [1]]
BOTH_SIDES_OF_ONE = [lambda ratio: ratio[0] < ratio[1], lambda ratio: ratio[0] > ratio[1]]
REFUSED_COLLIDED_MOVED = [lambda numbers: -1 in numbers, lambda numbers: -2 in numbers,
                          lambda numbers: max(numbers[1::2]) >= 0]
KINDS = {
    "library leftmost": SOME_AND_NONE, "library rightmost": SOME_AND_NONE,
    "library near": SOME_AND_NONE, "library snap": [bool],
    "library range": SOME_AND_NONE, "oracle range": SOME_AND_NONE,
    "oracle gamma fast": BOTH_SIDES_OF_ONE, "oracle gamma lp": BOTH_SIDES_OF_ONE,
    "oracle gamma exhaustive": BOTH_SIDES_OF_ONE,
    "library feasible": YES_AND_NO, "oracle feasible": YES_AND_NO,
    "oracle interval": [bool], "oracle counting": [bool],
    "library align": SOME_AND_NONE, "oracle align": SOME_AND_NONE, "oracle counter": YES_AND_NO,
    "library va": REFUSED_COLLIDED_MOVED, "oracle va": REFUSED_COLLIDED_MOVED,
    "corpus va": [bool], "library reserve": [bool],
}


def numbers_in(text):
    return [int(number) for number in re.findall(r"-?\d+", text)]


@pytest.fixture(scope="module")
def cases():
    trace = ROOT / "corpus/counterexamples/va.trace"
    text = subprocess.check_output([BUILD / "tests/theorem_cases", SEED, str(ROUNDS), trace],
                                   text=True)
    found = defaultdict(list)
    for line in text.splitlines():
        who, term, answer = line.split("\t")
        found[who].append((term, numbers_in(answer)))
    assert found.keys() == KINDS.keys()
    return found


@pytest.fixture(scope="module")
def coq_answers(cases, tmp_path_factory):
    terms = sorted({term for kind in cases.values() for term, _ in kind})
    script = tmp_path_factory.mktemp("coq") / "Cases.v"
    script.write_text((ROOT / "tests/theorems/Answers.v").read_text() + "".join(
        f"Eval vm_compute in [{';'.join(terms[first:first + 50])}].\n"
        for first in range(0, len(terms), 50)))
    text = subprocess.check_output(["coqc", "-q", "-noglob", "-R", BUILD / "theorems", "Reslot",
                                    script], text=True)
    return dict(zip(terms, map(numbers_in, re.findall(r"\[([^][]*)\]", text)), strict=True))


@pytest.mark.parametrize("who", KINDS)
def test_the_c_code_computes_what_coq_defines(who, cases, coq_answers):
    for term, answer in cases[who]:
        assert answer == coq_answers[term], f"RESLOT_SEED={SEED}: {term}"
    for wanted in KINDS[who]:
        assert any(wanted(answer) for _, answer in cases[who])


def test_every_theorem_that_a_claim_names_was_checked(reslot):
    named = {row["theorem"] for row in reslot("prove", "--list", "--json").lines
             if "theorem" in row}
    assert named and named <= set((BUILD / "theorems/checked.txt").read_text().split())


PROVED = "Theorem fact : True. Proof. exact I. Qed."
EXAMPLE = "Example fact_example : True. Proof. exact I. Qed."
UNGUARDED = "Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n.\n"


@pytest.mark.parametrize("theorem, example, complaint", [
    (PROVED, EXAMPLE, None),
    ("Theorem fact : False. Admitted.", EXAMPLE, "on trust"),
    ("Theorem fact : False. Proof. exact I. Qed.", EXAMPLE, "Coq rejects"),
    ("Theorem fact : False. Abort.", EXAMPLE, "is missing"),
    (f"(*\n{PROVED}\n*)", EXAMPLE, "is missing"),
    (PROVED, "", "has no fact_example"),
    ("Require Import Classical_Prop.\nTheorem fact P : P \\/ ~ P. Proof. apply classic. Qed.",
     EXAMPLE, "classic"),
    (UNGUARDED + "Theorem fact : False. Proof. exact (loop 0). Qed.", EXAMPLE, "guarded"),
    (PROVED, UNGUARDED + "Example fact_example : False. Proof. exact (loop 0). Qed.", "guarded"),
])
def test_only_a_whole_proof_counts_as_checked(tmp_path, theorem, example, complaint):
    (tmp_path / "sources/examples").mkdir(parents=True)
    (tmp_path / "sources/Theorems.v").write_text(theorem + "\n")
    (tmp_path / "sources/examples/Uses.v").write_text(example + "\n")
    checked = tmp_path / "out/checked.txt"
    checked.parent.mkdir()
    checked.write_text("from an earlier run\n")
    done = subprocess.run([ROOT / "proofs/theorems/check.sh", tmp_path / "sources", checked.parent],
                          capture_output=True, text=True, check=False)
    if complaint is None:
        assert done.returncode == 0 and checked.read_text() == "fact\n", done.stderr
    else:
        assert done.returncode == 1 and complaint in done.stderr and not checked.exists()
