"""The two errors that reach a caller."""


class InputError(ValueError):
    """A file, array or option that cannot be used. The message names the cause."""


class CertificateError(Exception):
    """An answer failed its check. The message says which condition fails, and where."""
