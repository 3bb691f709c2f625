"""Downloading a pinned file into the cache."""

import logging
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from hydroepoch.errors import InputError
from hydroepoch.records.sources import Source, locate


class SourceUnavailable(InputError):
    """A source is not here and could not be downloaded. A run carries on without it."""


def download(source: Source, cache: Path, *, timeout: float = 30) -> Path:
    """Download into `cache`. Pooch writes beside the target and moves the file only once its checksum is right."""
    import pooch
    import requests

    if source.url is None:
        raise SourceUnavailable(f"{source.file} has no URL to download it from.")
    pooch.get_logger().setLevel(logging.WARNING)
    downloader = pooch.HTTPDownloader(timeout=timeout)
    try:
        return Path(pooch.retrieve(source.url, f"sha256:{source.sha256}", source.file, cache, downloader=downloader))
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
