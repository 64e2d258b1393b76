"""Compiles Cython sources where they stand, with coverage counters and sanitizers."""

import subprocess
import sys
import sysconfig
from pathlib import Path

from Cython.Compiler.Main import compile as translate

# As in setup.py: with Cython's own checks on, the sanitizers would have nothing to find.
DIRECTIVES = {"language_level": 3, "boundscheck": False, "wraparound": False, "cdivision": True}
FLAGS = ["-O1", "-g", "-fsanitize=address,undefined,fuzzer-no-link", "-fno-sanitize-recover=all"]

for source in map(Path, sys.argv[1:]):
    c_file = translate(str(source), compiler_directives=DIRECTIVES).c_file
    include, module = sysconfig.get_path("include"), source.with_suffix(".so")
    subprocess.run(
        ["clang", "-shared", "-fPIC", *FLAGS, f"-I{include}", c_file, "-o", module], check=True
    )
