"""Help, and what a mistyped command line gets."""

import re

import pytest


def test_version_is_the_header_s(reslot, root):
    version = re.search(r'RESLOT_VERSION "(.*)"', (root / "alloc/include/reslot.h").read_text())
    assert reslot("--version").stdout == f"reslot {version[1]}\n"


def test_every_command_has_help_that_fits_a_terminal(reslot):
    overview = reslot("--help").stdout
    commands = re.findall(r"^  (\w+)", overview.split("Commands:")[1].split("\n\n")[0], re.M)
    assert {"run", "oracle"} <= set(commands)
    for command in commands:
        text = reslot(command, "--help").stdout
        assert text.startswith(f"Usage: reslot {command} ")
        assert max(map(len, (overview + text).splitlines())) <= 80
    assert reslot("help", "run").stdout == reslot("run", "-h").stdout
    assert reslot(status=2).stderr == overview


@pytest.mark.parametrize("words, message", [
    ("rnu x", "Did you mean 'run'?"),
    ("--verison", "Did you mean '--version'?"),
    ("zzzzzz", "The choices are: run,"),
    ("run x --jsno", "Did you mean '--json'?"),
    ("run x --alloc fa", "Did you mean '--allocator'?"),
    ("run x --allocator FA", "Did you mean 'fa'?"),
    ("run x --allocator", "needs a value"),
    ("run x --csv --json", "needs a value"),
    ("run x --json=yes", "takes no value"),
    ("run x --max-moves -1", "whole number"),
    ("run x --min-gamma 0", "below 1"),
    ("run x --no-check --csv y", "leave out --no-check"),
    ("run x --csv y --html y", "the same file"),
    ("run", "needs FILE"),
    ("run x y", "'y' is one argument too many"),
    ("run -- --json", "--json"),
])
def test_bad_usage(reslot, words, message):
    done = reslot(*words.split(), status=2)
    assert message in done.stderr and done.stdout == ""


def test_every_help_has_examples_that_parse_and_paragraphs_that_are_filled(reslot):
    overview = reslot("--help").stdout
    for command in re.findall(r"^  (\w+)", overview.split("Commands:")[1].split("\n\n")[0], re.M):
        text = reslot(command, "--help").stdout
        description, rest = text.split("\n\n", 1)[1].split("\n\nExamples:\n")
        for paragraph in description.split("\n\n"):
            lines = paragraph.splitlines()
            assert all(len(line) + 1 + len(after.split()[0]) > 80
                       for line, after in zip(lines, lines[1:])), paragraph
        options = re.findall(r"^  (--[\w-]+)", rest, re.M)
        assert len(options) == len(set(options)) and "Allocators:" not in rest
        examples = re.findall(rf"reslot {command}\b([^|\n]*)", rest.split("\n\n")[0])
        assert examples and set(re.findall(r"--[\w-]+", " ".join(examples))) <= set(options)
