"""./dev, .ci/run and the workflows. The package manager and the build tools are stand-ins."""

import re
import shutil
import subprocess

import pytest
from conftest import ROOT

# A system on which nothing is installed at first, and which has no version of those in $ABSENT.
TOOLS = {
    "dpkg-query": 'grep -qxF -- "${!#}" installed && echo installed',
    "apt-cache": '[[ " $ABSENT " == *" $2 "* ]] && echo "Candidate: (none)" || echo "Candidate: 1"',
    "apt-get": '[[ $2 != install ]] || printf "%s\\n" "${@:5}" >>installed',
    "sudo": '"$@"',
    "cmake": "echo cmake ran",
    "ctest": "echo ctest ran",
}


def write_script(path, body):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/bash\n{body}\n")
    path.chmod(0o755)


@pytest.fixture
def dev(tmp_path):
    for name, body in TOOLS.items():
        write_script(tmp_path / "bin" / name, body)
    shutil.copy(ROOT / "dev", tmp_path)
    (tmp_path / "installed").touch()

    def run(*arguments, absent="", status=0):
        done = subprocess.run([tmp_path / "dev", *arguments], capture_output=True, text=True,
                              env={"PATH": f"{tmp_path}/bin:/usr/bin:/bin", "ABSENT": absent})
        assert done.returncode == status, done.stderr
        return done, set((tmp_path / "installed").read_text().split())

    return run


def test_a_build_installs_nothing_for_tests_or_benchmarks(dev):
    done, installed = dev("build", absent="libjudy-dev chromium")
    assert "cmake ran" in done.stdout and "cannot" not in done.stderr
    assert "libglpk-dev" in installed
    assert not installed & {"libcriterion-dev", "python3-pytest", "gnuplot-nox", "glpk-utils"}


def test_tests_go_on_without_a_browser_and_say_so(dev):
    done, installed = dev("test", absent="chromium chromium-driver")
    assert "cannot install chromium chromium-driver. Skipping system/report" in done.stderr
    assert "ctest ran" in done.stdout
    assert {"coinor-cbc", "glpk-utils", "python3-pytest"} <= installed
    assert "chromium" not in installed


def test_a_command_stops_without_what_it_needs(dev):
    done, _ = dev("bench", absent="libjudy-dev", status=2)
    assert "cannot install libjudy-dev, which './dev bench' needs" in done.stderr
    assert done.stdout == ""


@pytest.fixture
def verified(tmp_path):
    write_script(tmp_path / "build/reslot", 'echo "reslot $1 ran"; [[ ! -e $1-fails ]]')
    write_script(tmp_path / "fuzz/scripts/campaign.sh", "seq 100; echo 'campaign: nothing found'")
    return tmp_path


def test_verify_keeps_the_noise_in_logs_and_needs_no_coq(dev, verified):
    done, installed = dev("verify")
    assert "cmake ran" not in done.stdout and len(done.stdout.splitlines()) < 15
    assert "cmake ran" in (verified / "build/verify/build.log").read_text()
    assert all(text in done.stdout for text in ["replay ran", "nothing found", "prove ran"])
    assert "coq" not in installed | dev("test")[1]


@pytest.mark.parametrize("step", ["replay", "prove"])
def test_verify_fails_with_the_step_and_shows_its_output(dev, verified, step):
    (verified / f"{step}-fails").touch()
    done, _ = dev("verify", status=1)
    assert f"reslot {step} ran" in done.stdout + done.stderr


def test_verify_hides_progress_from_a_log_but_not_complaints(dev, verified):
    write_script(verified / "build/reslot",
                 "printf '40%%, 3 of 9 verdicts\\nreslot: no room\\n' >&2")
    done, _ = dev("verify")
    assert "40%" not in done.stderr and "reslot: no room" in done.stderr


def test_verify_stops_when_cmake_cannot_configure(dev, verified):
    write_script(verified / "bin/cmake", '[[ $1 == --build ]] || { echo no GMP >&2; exit 1; }')
    done, _ = dev("verify", status=1)
    assert "no GMP" in done.stderr and "replay" not in done.stdout


def test_cmake_gives_no_warning_without_the_test_tools(tmp_path):
    (tmp_path / "criterion.pc").write_text("Name: c\nDescription: c\nVersion: 1\nRequires: none\n")
    done = subprocess.run(["env", f"PKG_CONFIG_PATH={tmp_path}", "cmake", "-S", ROOT, "-B",
                           tmp_path / "out", "-DRESLOT_TOOLS=ON", "-DPYTEST=OFF"],
                          capture_output=True, text=True, check=True)
    assert "Criterion not found" in done.stdout and "pytest not found" in done.stdout
    assert done.stderr == ""


def test_ci_finds_the_public_data_beside_the_checkout(tmp_path):
    write_script(tmp_path / "checkout/dev", '[[ $1 != test ]] || echo "$RESLOT_SAMPLES"')
    script = shutil.copytree(ROOT / ".ci", tmp_path / "checkout/.ci") / "run"

    def samples(**variables):
        return subprocess.check_output([script], env={"PATH": "/usr/bin:/bin", **variables},
                                       text=True).strip()

    assert samples() == ""
    (tmp_path / "shared/samples").mkdir(parents=True)
    assert samples() == str(tmp_path / "shared/samples")
    assert samples(RESLOT_SAMPLES="elsewhere") == "elsewhere"


def test_every_job_starts_with_a_checkout_and_one_runs_the_checks():
    workflows = "".join(path.read_text() for path in ROOT.glob(".github/workflows/*.yml"))
    first_steps = re.findall(r"steps:\n(?: *#.*\n)* *- (.*)", workflows)
    assert len(first_steps) == workflows.count("runs-on:")
    assert all(step.startswith("uses: actions/checkout@") for step in first_steps)
    assert ".ci/run" in workflows


def test_fuzz_targets_run_on_the_system_that_built_them():
    folder = ROOT / ".clusterfuzzlite"
    (system,) = re.findall(r"base_os_version: (.*)", (folder / "project.yaml").read_text())
    assert f"/base-builder:{system}\n" in (folder / "Dockerfile").read_text()
