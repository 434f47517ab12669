"""How much sooner guided fuzzing finds a fault than uniform operations under the same checks.

The faults are VA's failure, and each mutant that a target for operations catches. The baseline is
the same executable with RESLOT_FUZZ_UNIFORM set. All times are CPU time, less the start-up.
"""

import os
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median
from typing import NamedTuple

from support.bench import BUILD, ROOT, row, table

sys.path.insert(0, str(ROOT / "fuzz" / "mutants"))
