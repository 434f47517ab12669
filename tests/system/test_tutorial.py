"""The README's example and the tutorial, followed as printed. `...` stands for any text."""

import os
import re
import subprocess

import pytest

BLOCK = re.compile(r"(?:Save this as `([^`]+)`:\s+)?```(\w*)\n(.*?)```", re.S)


@pytest.mark.parametrize("page, least_commands", [("README.md", 1), ("docs/tutorial.md", 10)])
def test_the_commands_print_what_the_page_shows(root, build, tmp_path, page, least_commands):
    environment = {**os.environ, "PATH": f"{build}:{os.environ['PATH']}"}
    (tmp_path / "build").symlink_to(build)
    commands = 0
    for name, language, text in BLOCK.findall((root / page).read_text()):
        if name:
            (tmp_path / name).write_text(text)
        for example in re.split(r"^\$ ", text, flags=re.M)[1:] if language == "console" else []:
            command, shown = example.split("\n", 1)
            done = subprocess.run(command, shell=True, cwd=tmp_path, env=environment, text=True,
                                  capture_output=True, timeout=300)
            fails = any(words in shown for words in ("Broken:", "is broken", "infeasible:"))
            assert done.returncode == fails, command + "\n" + done.stdout + done.stderr
            pattern = ".*".join(map(re.escape, shown.split("...")))
            assert re.fullmatch(pattern, done.stdout, re.S), command + "\n" + done.stdout
            commands += 1
    assert commands >= least_commands


def test_every_link_in_the_manual_leads_somewhere(root):
    for page in [root / "README.md", *root.glob("docs/*.md")]:
        prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(), flags=re.S)
        for path, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", prose):
            target = page.parent / path if path else page
            assert target.exists(), f"{page.name}: {path}"
            if anchor:
                headings = re.findall(r"^#+ (.*)", target.read_text(), re.M)
                slugs = [re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-")
                         for text in headings]
                assert anchor in slugs, f"{page.name}: {path}#{anchor}"
