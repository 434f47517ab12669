"""The OSS-Fuzz build script, with the variables that its container would set."""

import os
import shutil
import subprocess
import zipfile


def describe_a_newer_glib(folder):
    """Writes a glib-2.0.pc that lists one more static library, as GLib's later releases do."""
    (folder / "newer.c").write_text("int needed_by_newer_glib;\n")
    subprocess.run("cc -c newer.c && ar rc libnewer.a newer.o", shell=True, cwd=folder, check=True)
    real = subprocess.check_output(["pkg-config", "--variable=pcfiledir", "glib-2.0"], text=True)
    shutil.copy(f"{real.strip()}/glib-2.0.pc", folder / "older.pc")
    (folder / "glib-2.0.pc").write_text(
        "Name: GLib\nDescription: GLib\nVersion: 2.99\nRequires: older\n"
        f"Libs.private: -L{folder} -Wl,-u,needed_by_newer_glib -lnewer\n")


def test_the_build_script_makes_targets_that_stand_alone(root, tmp_path):
    folders = {name: tmp_path / name.lower() for name in ("SRC", "WORK", "OUT")}
    for folder in folders.values():
        folder.mkdir()
    (folders["SRC"] / "reslot").symlink_to(root)
    describe_a_newer_glib(tmp_path)
    # No optimizer and no sanitizer, which are the caller's to choose and take most of the time.
    flags = "-O0 -fsanitize=fuzzer-no-link -DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION"
    variables = {"CC": "clang", "CXX": "clang++", "CFLAGS": flags, "CXXFLAGS": flags,
                 "LIB_FUZZING_ENGINE": "-fsanitize=fuzzer", "PKG_CONFIG_PATH": tmp_path, **folders}
    subprocess.run([root / ".clusterfuzzlite/build.sh"], env={**os.environ, **variables},
                   check=True)

    assert (folders["OUT"] / "table_fuzzer.dict").exists()
    for source in root.glob("*/targets/*_fuzzer.c"):
        target = folders["OUT"] / source.stem
        libraries = subprocess.run(["ldd", target], capture_output=True, text=True).stdout
        assert "libc.so" in libraries
        assert not any(name in libraries for name in ("glib", "gmp", "glpk", "jansson", "csv"))
        assert b" B needed_by_newer_glib" in subprocess.check_output(["nm", target])
        with zipfile.ZipFile(f"{target}_seed_corpus.zip") as seeds:
            first = seeds.extract(seeds.namelist()[0], tmp_path / "seeds")
        subprocess.run([target, first], cwd=tmp_path, check=True, capture_output=True)
