"""The released library neither prints nor ends the process."""

import re
import subprocess


def test_the_library_takes_only_memory_functions_from_libc(build):
    library = build / "alloc" / "libreslot.so"
    listing = subprocess.run(["nm", "-D", "--undefined-only", library], capture_output=True,
                             text=True, check=True).stdout
    needed = set(re.findall(r" U (\w+)", listing))
    assert "malloc" in needed
    # Some compilers add the stack protector and the checked forms by default.
    allowed = r"malloc|free|strcmp|(__)?mem(cpy|move|set|cmp)(_chk)?|bcmp|__stack_chk_(fail|guard)"
    assert not [name for name in needed if not re.fullmatch(allowed, name)]
