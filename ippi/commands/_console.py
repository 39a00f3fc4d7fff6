"""Printing to a terminal or a pipe that may not take every letter, or may have closed."""

import os
import sys
from contextlib import suppress
from pathlib import Path
from typing import TextIO

from ippi._tables import printable


def tell(message: str) -> None:
    """Say something on standard error, if that is still open."""
    with suppress(OSError):
        write(sys.stderr, "\n".join(map(printable, message.split("\n"))))


def write(stream: TextIO | None, text: object) -> None:
    """Print, spelling out any letter that the stream cannot encode."""
    if stream is None:
        return
    encoding = stream.encoding or "utf-8"
    try:
        print(str(text).encode(encoding, "backslashreplace").decode(encoding), file=stream)
        stream.flush()
    except OSError:
        # Python flushes again as it exits, and would complain a second time.
        with Path(os.devnull).open("wb") as nowhere:
            os.dup2(nowhere.fileno(), stream.fileno())
        raise
