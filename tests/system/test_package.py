"""The installed package, used from outside the checkout."""

import json
import os
import re
import shutil
import subprocess

import pytest
from conftest import BUILD, ROOT

EXAMPLE = re.search(r"```c\n(.*?)```", (ROOT / "README.md").read_text(), re.S)[1]
EXAMPLE_OUTPUT = "task 1 moved from 0 to 15\n"

CPLUSPLUS = """#include <reslot.h>
#include <cstdio>
int main() {
    reslot_config config{};
    config.length = 10;
    reslot *schedule = nullptr;
    if (reslot_create(&config, &schedule) != RESLOT_OK) return 1;
    std::puts(reslot_status_text(reslot_insert(schedule, 1, 0, 10, nullptr)));
    reslot_destroy(schedule);
}
"""

ORACLE = """#include <oracle/solve.h>
int main(void) {
    const oracle_task tasks[] = {{0, 5, 1}, {0, 5, 1}};
    mpq_t gamma;
    mpq_init(gamma);
    const oracle_options options = {.method = ORACLE_METHOD_LP};
    return !oracle_gamma(&(oracle_instance){tasks, 2, 1}, &options, gamma) ||
           gmp_printf("%Qd\\n", gamma) < 0;
}
"""


def run(*command, status=0, **options):
    done = subprocess.run(command, capture_output=True, text=True, check=False, **options)
    assert done.returncode == status, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stdout


@pytest.fixture
def libraries(prefix):
    return next(prefix.rglob("libreslot.a")).parent


def build_project(folder, lines, *arguments):
    (folder / "CMakeLists.txt").write_text(
        "cmake_minimum_required(VERSION 3.21)\nproject(user C CXX)\n" + "\n".join(lines))
    run("cmake", "-S", folder, "-B", folder / "out", *arguments)
    run("cmake", "--build", folder / "out", "--parallel", "2")
    return folder / "out"


def test_the_shared_library_exports_the_header_and_needs_only_libc(prefix, libraries):
    library = libraries / "libreslot.so"
    header = (prefix / "include/reslot.h").read_text()
    declared = re.findall(r"^RESLOT_API .*?(\w+)\(", header, re.M)
    exported = run("nm", "-D", "--defined-only", "--just-symbols", library).split()
    assert sorted(exported) == sorted(declared)
    dynamic = run("readelf", "-d", library)
    assert "[libreslot.so.0]" in dynamic
    assert re.findall(r"NEEDED.*\[(\w+)", dynamic) == ["libc"]


@pytest.mark.parametrize("archive, start", [("libreslot.a", "reslot_"),
                                            ("libreslot-oracle.a", "oracle_"),
                                            ("libreslot-fuzz.a", "reslot_fuzz_")])
def test_static_libraries_keep_to_their_names(libraries, archive, start):
    symbols = run("nm", "-g", "--defined-only", "--just-symbols", libraries / archive).split()
    assert symbols and [name for name in symbols if not name.startswith(start)] == []


@pytest.mark.parametrize("compiler, name, source, package, output", [
    ("gcc", "main.c", EXAMPLE, "reslot", EXAMPLE_OUTPUT),
    ("g++", "main.cpp", CPLUSPLUS, "reslot", "ok\n"),
    ("gcc", "main.c", ORACLE, "reslot-oracle", "5/2\n"),
], ids=["c", "c++", "oracle"])
def test_pkg_config(libraries, tmp_path, write, compiler, name, source, package, output):
    environment = {**os.environ, "PKG_CONFIG_PATH": str(libraries / "pkgconfig"),
                   "LD_LIBRARY_PATH": str(libraries)}
    flags = run("pkg-config", "--cflags", "--libs", package, env=environment).split()
    run(compiler, "-Wall", "-Wextra", "-Wpedantic", "-Werror", write(source, name), *flags,
        cwd=tmp_path)
    assert run(tmp_path / "a.out", env=environment) == output


def test_find_package(prefix, tmp_path, write):
    programs = [("c", EXAMPLE, "reslot", EXAMPLE_OUTPUT), ("cpp", CPLUSPLUS, "shared", "ok\n"),
                ("c", ORACLE, "oracle", "5/2\n")]
    lines = ["find_package(reslot 0.1 REQUIRED COMPONENTS oracle)"]
    for suffix, source, target, _ in programs:
        lines += [f"add_executable({target}_user {write(source, f'{target}.{suffix}')})",
                  f"target_link_libraries({target}_user reslot::{target})"]
    out = build_project(tmp_path, lines, f"-DCMAKE_PREFIX_PATH={prefix}")
    for _, _, target, output in programs:
        assert run(out / f"{target}_user") == output


@pytest.mark.parametrize("ours_first", [True, False])
def test_find_package_leaves_the_user_their_names_and_policies(prefix, tmp_path, write, ours_first):
    ours = ["find_package(reslot REQUIRED COMPONENTS oracle)"] * 2
    theirs = ["find_package(PkgConfig REQUIRED)", "add_library(GLPK::GLPK INTERFACE IMPORTED)",
              "pkg_check_modules(GLIB REQUIRED IMPORTED_TARGET jansson)",
              "pkg_check_modules(GMP REQUIRED IMPORTED_TARGET jansson)"]
    source = "#include <jansson.h>\nint main(void) { return !json_object(); }\n"
    out = build_project(tmp_path, [
        "if(CMAKE_VERSION VERSION_LESS 4)", "cmake_policy(VERSION 3.2)", "endif()",  # no IN_LIST
        *(ours + theirs if ours_first else theirs + ours),
        f"add_executable(theirs {write(source, 'theirs.c')})",
        "target_link_libraries(theirs PkgConfig::GLIB PkgConfig::GMP)",
        f"add_executable(ours {write(ORACLE, 'ours.c')})",
        "target_link_libraries(ours reslot::oracle)",
    ], f"-DCMAKE_PREFIX_PATH={prefix}")
    run(out / "theirs")
    assert run(out / "ours") == "5/2\n"


def test_fetch_content_builds_the_library_alone(tmp_path, write):
    origin = tmp_path / "origin"
    for folder in ("alloc", ".cmake"):
        shutil.copytree(ROOT / folder, origin / folder)
    shutil.copy(ROOT / "CMakeLists.txt", origin)
    git = ["git", "-C", origin, "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    run(*git, "init", "--initial-branch=main")
    run(*git, "add", ".")
    run(*git, "commit", "--no-gpg-sign", "-m", "Copy the library")
    out = build_project(tmp_path, [
        "include(FetchContent)",
        f"FetchContent_Declare(reslot GIT_REPOSITORY {origin.as_uri()} GIT_TAG main)",
        "FetchContent_MakeAvailable(reslot)",
        f"add_executable(user {write(EXAMPLE, 'main.c')})",
        "target_link_libraries(user reslot::reslot)",
    ], "-DCMAKE_C_COMPILER=gcc")
    assert run(out / "user") == EXAMPLE_OUTPUT


def test_without_the_tools_libraries_cmake_builds_the_library_alone(tmp_path):
    run("cmake", "-S", ROOT, "-B", tmp_path, "-DCMAKE_DISABLE_FIND_PACKAGE_PkgConfig=ON")
    targets = run("cmake", "--build", tmp_path, "--target", "help")
    assert "reslot_static" in targets and "reslot_oracle" not in targets


def test_the_installed_command_finds_its_files(prefix, tmp_path):
    command = prefix / "bin/reslot"
    proved = run(command, "prove", "va-conjecture", "--quick", "--json", cwd=tmp_path)
    assert json.loads(proved.splitlines()[0])["verdict"] == "refuted"
    run(command, "fuzz", "--allocator", "fa", "--max-moves", "1", "--time", "60", "--out", "found",
        status=1, cwd=tmp_path)
    assert list((tmp_path / "found").glob("*.trace"))


def test_the_man_page(prefix):
    done = subprocess.run(["man", "--warnings", "-l", prefix / "share/man/man1/reslot.1"],
                          capture_output=True, text=True, check=True)
    assert done.stderr == ""
    assert "--fewest-moves" in done.stdout and "va-climb-lifted" in done.stdout


def test_the_debian_package(tmp_path):
    run("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", tmp_path,
        "-D", "CPACK_DEBIAN_COMPRESSION_TYPE=zstd")
    package = next(tmp_path.glob("reslot_*.deb"))
    assert "libglpk" in run("dpkg-deb", "--field", package, "Depends")
    listing = run("dpkg-deb", "--contents", package)
    for path in ("usr/bin/reslot", "libreslot.so.0", "reslot.pc", "reslot-config.cmake", "_fuzzer",
                 "corpus/counterexamples/va.trace", "man1/reslot.1", "include/reslot_fuzz.h",
                 "libreslot-fuzz.a", "reslot-fuzz.pc", "examples/leftmost_fuzzer.c"):
        assert path in listing
