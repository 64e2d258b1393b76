"""Installs the top-level folders under `mcfbench`, whose own files are in package/, and compiles
the Cython."""

import copy
import json
import os
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

FOLDERS = ["cli", "experiments", "generators", "solver"]
ENGINES = Path("solver/_engines")  # a kernel names the parts of other folders from here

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


def translated(sources: list[Path]) -> list[Extension]:
    """Cython's part of the work: one C file for each source."""
    extensions = cythonize(
        [Extension(dotted(source), [str(source)]) for source in sources],
        build_dir="build/cython",
        compiler_directives=DIRECTIVES,
        include_path=[str(ENGINES), str(ENGINES / "shared"), "solver"],
        nthreads=os.cpu_count(),
        quiet=True,
    )
    for extension in extensions:
        extension.include_dirs = [*extension.include_dirs, str(ENGINES / "shared")]
        extension.extra_compile_args = COMPILER_FLAGS
        extension.define_macros = [("MCFBENCH_FLAGS", json.dumps(" ".join(COMPILER_FLAGS)))]
    return extensions


def widened(narrow: Extension) -> Extension:
    """A kernel's twin: the same C, compiled with the wide number types and under another name."""
    source = Path(narrow.sources[0])
    twin = source.with_stem(f"{source.stem}_wide")
    if not twin.exists():
        twin.write_text(
            "#define WIDTH_WIDE\n"
            f"#define PyInit_{source.stem} PyInit_{twin.stem}\n"
            f'#include "{source.name}"\n'
        )
    wide = copy.copy(narrow)
    wide.name, wide.sources = f"{narrow.name}_wide", [str(twin)]
    wide.depends = [*narrow.depends, str(source)]
    return wide


class BuildAloud(build_ext):
    """Compiles on every core, and says what it is at, since that takes a while."""

    def finalize_options(self) -> None:
        super().finalize_options()
        self.parallel = os.cpu_count()
        if self.inplace:  # an editable install would start afresh in a temporary folder
            self.build_lib, self.build_temp = "build/in-place", "build/objects"

    def build_extension(self, ext: Extension) -> None:
        built = Path(self.get_ext_fullpath(ext.name))
        inputs = map(Path, [*ext.sources, *ext.depends])
        if not built.exists() or any(f.stat().st_mtime > built.stat().st_mtime for f in inputs):
            place = f"{self.extensions.index(ext) + 1} of {len(self.extensions)}"
            print(f"compiling {place}: {ext.name}\n", end="", flush=True)
        super().build_extension(ext)


extensions = translated(found("*.pyx"))
extensions += [widened(each) for each in extensions if each.name.endswith("kernel")]

setup(
    packages=["mcfbench", *(dotted(init.parent) for init in found("__init__.py"))],
    package_dir={"mcfbench": "package"} | {f"mcfbench.{folder}": folder for folder in FOLDERS},
    package_data={"": ["py.typed", "*.pyi", "*.csv", "*.tsv", "*.html", "*.css"]},
    include_package_data=False,
    ext_modules=extensions,
    cmdclass={"build_ext": BuildAloud},
)
