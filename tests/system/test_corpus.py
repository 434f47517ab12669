"""The whole corpus, fuzz targets included, and the mutants that it guards against."""

import os
import shutil
import subprocess
import sys


def test_the_corpus_is_as_recorded_and_small(reslot, root, tmp_path):
    files = [path for path in (root / "corpus").rglob("*") if path.is_file()]
    seeds = list(root.glob("corpus/seeds/*/*"))
    headed = [path for path in files if path.suffix in (".trace", ".input")]
    assert reslot("replay", root / "corpus", "--json").lines[-1]["summary"]["ok"] == len(
        seeds + headed)
    assert sum(path.stat().st_size for path in files) < 2_000_000
    assert list(tmp_path.iterdir()) == []


def test_every_target_has_seeds(root):
    targets = {path.name.removesuffix("_fuzzer.c") for path in root.glob("*/targets/*.c")}
    assert targets == {path.parent.name for path in root.glob("corpus/seeds/*/*")}


def test_a_failing_seed_is_named_and_the_rest_still_run(reslot, write, tmp_path):
    (tmp_path / "seeds/operations").mkdir(parents=True)
    failing = ("# guards: x\n# allocator: auto\n# max-moves: 0\n# expect: kept\n"
               "insert a 0 2\ninsert b 0 1\n")
    for name, content in (("a", ""), ("b", failing), ("c", "any bytes")):
        write(content, f"seeds/operations/{name}")
    write("# guards: x\n# target: operations\n# expect: kept\n" + failing.encode().hex(" "),
          "z.input")
    lines = reslot("replay", ".", "--json", status=1).lines[:-1]
    assert [line["result"] for line in lines] == ["ok", "failed", "ok", "failed"]
    assert "bound: " in lines[1]["detail"] and "bound: " in lines[3]["detail"]


def test_every_mutant_applies_builds_and_dies_on_its_regression(root):
    done = subprocess.run([sys.executable, root / "fuzz/mutants/run.py", "--check"],
                          capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    assert int(done.stdout.splitlines()[-1].split()[0]) >= 30


def test_a_mutant_that_no_longer_applies_fails(root, tmp_path):
    copy = shutil.copytree(root / "fuzz/mutants", tmp_path / "fuzz/mutants")
    done = subprocess.run([sys.executable, copy / "run.py", "fa-only-a"], capture_output=True,
                          text=True)
    assert done.returncode == 1 and "no longer applies" in done.stdout


def test_a_campaign_fails_when_one_target_does(root, build, tmp_path):
    (tmp_path / "fuzzers").mkdir()
    (tmp_path / "reslot").symlink_to(build / "reslot")
    for source in root.glob("*/targets/*.c"):
        stand_in = tmp_path / "fuzzers" / source.stem
        stand_in.write_text('#!/bin/sh\ntest "$RESLOT_FUZZ_ALLOCATOR" != "$FAULTY"\n')
        stand_in.chmod(0o755)
    for faulty, status in (("none", 0), ("va-climb", 1)):
        done = subprocess.run([root / "fuzz/scripts/campaign.sh", "1"], capture_output=True,
                              env={**os.environ, "RESLOT_BUILD": str(tmp_path), "FAULTY": faulty},
                              text=True)
        assert (done.returncode, done.stdout.count("FAILED")) == (status, status)
