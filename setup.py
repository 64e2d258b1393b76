"""Installs the top-level folders under the one namespace `mcfbench`, and compiles the Cython."""

import json
import os
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

FOLDERS = ["cli", "experiments", "generators", "solver"]
KERNELS = Path("solver/_kernels")

# No fused multiply-add: the generators must round exactly as the originals do.
COMPILER_FLAGS = ["-O3", "-g0", "-ffp-contract=off", "-Wno-unused-function"]
COMPILER_FLAGS += os.environ.get("MCFBENCH_CFLAGS", "").split()

DIRECTIVES = {
    "language_level": 3,
    "auto_pickle": False,
    "binding": False,
    "boundscheck": False,
    "cdivision": True,
    "initializedcheck": False,
    "wraparound": False,
}


def dotted(path: Path) -> str:
    return ".".join(["mcfbench", *path.with_suffix("").parts])


def found(pattern: str) -> list[Path]:
    return sorted(path for folder in FOLDERS for path in Path(folder).rglob(pattern))


def compiled(sources: list[Path], width: str | None = None) -> list[Extension]:
    """One extension for each source; a kernel's name ends in its number width."""
    suffix = f"_{width}" if width else ""
    extensions = cythonize(
        [Extension(dotted(source) + suffix, [str(source)]) for source in sources],
        build_dir=f"build/cython/{width or 'plain'}",
        compiler_directives=DIRECTIVES,
        include_path=[str(KERNELS), str(KERNELS / "common")],
        quiet=True,
    )
    # Set afterwards, because cythonize remembers one set of options for each source file.
    for extension in extensions:
        extension.include_dirs = [*extension.include_dirs, str(KERNELS / "common")]
        extension.extra_compile_args = COMPILER_FLAGS
        extension.define_macros = [("MCFBENCH_FLAGS", json.dumps(" ".join(COMPILER_FLAGS)))]
        extension.define_macros += [("WIDTH_WIDE", "1")] if width == "wide" else []
    return extensions


kernels = sorted(KERNELS.glob("*.pyx"))
others = [source for source in found("*.pyx") if source not in kernels]

setup(
    packages=[dotted(init.parent) for init in found("__init__.py")],
    package_dir={f"mcfbench.{folder}": folder for folder in FOLDERS},
    package_data={"": ["py.typed", "*.pyi", "*.csv", "*.tsv", "*.html", "*.css"]},
    include_package_data=False,
    ext_modules=compiled(others) + compiled(kernels, "narrow") + compiled(kernels, "wide"),
    options={"build_ext": {"parallel": os.cpu_count()}},
)
