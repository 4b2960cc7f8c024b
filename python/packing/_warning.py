"""Doubts and losses, reported at the caller's own line."""

import inspect
import os
import warnings


class PackingWarning(UserWarning):
    """A table left a doubt, or something was left out."""


def warn(message: str) -> None:
    frame, level, package = inspect.currentframe(), 1, os.path.dirname(__file__)
    while frame is not None and os.path.dirname(frame.f_code.co_filename) == package:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, PackingWarning, stacklevel=level)


def report_dropped(sequences: int, tokens: int, oversize: str) -> None:
    """For results that have no field to count them in."""
    if tokens:
        fate = "skipped" if oversize == "skip" else "truncated"
        warn(f"sequences too long for a bin and {fate}: {sequences}; tokens left out: {tokens}")
