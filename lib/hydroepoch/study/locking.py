"""One run at a time in a results folder."""

import fcntl
import os
from pathlib import Path

from hydroepoch.errors import InputError, warn

LOCK = "logs/run.lock"


def lock_folder(folder: Path) -> int:
    """Hold the folder until this process ends. The system frees the lock however it ends, so none is ever stale."""
    try:
        (folder / LOCK).parent.mkdir(parents=True, exist_ok=True)
        descriptor = os.open(folder / LOCK, os.O_RDWR | os.O_CREAT, 0o666)
    except OSError as error:
        raise InputError(f"{folder} cannot be written: {error.strerror}. Choose another with --outdir.") from None
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        os.close(descriptor)
        raise InputError(f"{folder} is in use by another run. Wait for it, or choose another with --outdir.") from None
    except OSError:
        warn(f"The file system of {folder} has no locks. Take care not to start a second run there.")
    return descriptor
