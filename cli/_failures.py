"""Turns whatever stops a command into one line on standard error and an exit status."""

import os
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import NoReturn

import click

from mcfbench.cli._common import Exit, printable, warn


@contextmanager
def reported() -> Iterator[None]:
    """Also prints each warning as one line, without Python's file and line number."""
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_where, **_how: warn(message)
            try:
                yield
            finally:
                if sys.stdout is not None:
                    sys.stdout.flush()
    except KeyboardInterrupt:
        _stop("interrupted", Exit.INTERRUPTED)
    except BrokenPipeError:  # the reader has seen enough, as `head` does
        _stop(None, Exit.CLOSED_PIPE)
    except MemoryError:
        _stop("out of memory", Exit.BAD_INPUT)
    except OSError as error:
        where = "" if error.filename is None else f"{error.filename}: "
        _stop(f"{where}{error.strerror or error}", Exit.BAD_INPUT)
    except (click.ClickException, click.exceptions.Exit):
        raise
    except Exception as error:
        from mcfbench.solver import CertificateError, InputError  # late: --help needs no numpy

        if isinstance(error, InputError):
            _stop(error, Exit.BAD_INPUT)
        if isinstance(error, CertificateError):
            _stop(f"the answer failed its check: {error}", Exit.FAILED_CHECK)
        raise


def _stop(message: object, status: Exit) -> NoReturn:
    if message is not None:
        with suppress(OSError):
            label = click.style("error:", fg="red", bold=True)
            click.echo(f"{label} {printable(message)}", err=True)
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:  # or Python would try again on its way out, and print a traceback
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    sys.exit(status)
