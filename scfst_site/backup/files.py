"""Writing a file atomically, readable only by its owner."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


@contextmanager
def atomic_write(path: Path) -> Iterator[Path]:
    """Yield a temporary file, which replaces `path` if the block ends without an error."""
    # Not tempfile: on Windows, Python 3.11 and 3.12 retry a refusal for hours.
    draft = path.parent / f".{path.name}.{secrets.token_hex(8)}.part"
    draft.touch(mode=0o600, exist_ok=False)
    try:
        yield draft
        with draft.open("r+b") as file:
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


replacing = atomic_write  # its released name
