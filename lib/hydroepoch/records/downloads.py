"""Downloading a pinned file into the cache."""

import logging
import os
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from hydroepoch.errors import InputError
from hydroepoch.records.sources import Source, locate

TRIES = 4
LONGEST_WAIT = 60  # seconds


class SourceUnavailable(InputError):
    """A source is not here and could not be downloaded. A run carries on without it."""


def _wait_before_retry(response: Any, tries: int) -> float | None:
    """Seconds until a busy server is asked again, or None if that would be of no use."""
    from urllib3.exceptions import InvalidHeader
    from urllib3.util import Retry

    if tries == TRIES or not (response.status_code == 429 or response.status_code >= 500):
        return None
    try:
        wait = Retry().parse_retry_after(response.headers.get("Retry-After", ""))
    except InvalidHeader:
        wait = 2 ** (tries - 1)
    return wait if wait <= LONGEST_WAIT else None


def _retrieve(source: Source, cache: Path, timeout: float, tries: int = 1) -> Path:
    """Pooch writes beside the target and moves the file only once its checksum is right."""
    import pooch
    import requests

    pooch.get_logger().setLevel(logging.WARNING)
    downloader = pooch.HTTPDownloader(timeout=timeout)
    try:
        path = Path(pooch.retrieve(source.url, f"sha256:{source.sha256}", source.file, cache, downloader=downloader))
    except requests.HTTPError as error:
        if (wait := _wait_before_retry(error.response, tries)) is None:
            raise
        time.sleep(wait)
        return _retrieve(source, cache, timeout, tries + 1)
    # It was a temporary file, which only its owner may read, but a cache may be shared.
    os.umask(umask := os.umask(0o077))
    with suppress(OSError):  # some file systems have no modes
        path.chmod(0o666 & ~umask)
    return path


def download(source: Source, cache: Path, *, timeout: float = 30) -> Path:
    """Download into `cache`. A server that is busy or failing is asked a few more times."""
    import requests

    if source.url is None:
        raise SourceUnavailable(f"{source.file} has no URL to download it from.")
    try:
        return _retrieve(source, cache, timeout)
    except requests.HTTPError as error:
        reason = f"the server answered {str(error).partition(' for url')[0]}"
    except requests.exceptions.ChunkedEncodingError:
        reason = "the connection was cut before the file was complete"
    except requests.RequestException as error:
        stalled = isinstance(error, requests.Timeout) or "timed out" in str(error)
        reason = f"the server sent nothing for {timeout:g} seconds" if stalled else "the server could not be reached"
    except OSError as error:
        reason = f"{cache} cannot be written ({error.strerror or error}); set HYDROEPOCH_CACHE to another folder"
    except ValueError:
        raise InputError(
            f"The file at {source.url} does not have the pinned SHA-256 checksum {source.sha256}, and was discarded. "
            f"Put a true copy of {source.file} in a data folder, or correct the URL."
        ) from None
    raise SourceUnavailable(f"{source.file} could not be downloaded: {reason}.")


def download_each(sources: Mapping[str, Mapping[str, Any]], cache: Path, *, timeout: float) -> dict[str, str]:
    """Download all that can be had, and return why the others could not."""
    failures = {}
    for name, source in sources.items():
        try:
            print(download(Source(**source), cache, timeout=timeout))
        except SourceUnavailable as error:
            print(error)
            failures[name] = str(error)
    return failures


def fetch(source: Source, folders: Sequence[Path], *, offline: bool, timeout: float = 30) -> Path:
    """A verified local copy. Downloads go to the last of the folders, the user's cache."""
    if path := locate(source, folders):
        return path
    if offline:
        raise SourceUnavailable(f"{source.file} is in no data folder, and downloads are off.")
    return download(source, folders[-1], timeout=timeout)
