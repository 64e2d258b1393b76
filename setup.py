"""Installs the top-level folders under the one namespace `mcfbench`, and compiles the Cython."""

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
    extensions = [
        Extension(
            dotted(source) + (f"_{width}" if width else ""),
            [str(source)],
            include_dirs=[str(KERNELS / "common")],
            depends=[str(header) for header in found("*.h")] if width else [],
            define_macros=[
                (f"WIDTH_{width}".upper(), "1"),
                ("COMPILER_FLAGS", '"' + " ".join(COMPILER_FLAGS) + '"'),
            ],
            extra_compile_args=COMPILER_FLAGS,
        )
        for source in sources
    ]
    return cythonize(
        extensions,
        build_dir=f"build/cython/{width or 'plain'}",
        compiler_directives=DIRECTIVES,
        include_path=[str(KERNELS)],
        quiet=True,
    )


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
