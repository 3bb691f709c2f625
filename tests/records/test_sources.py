import hashlib
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from hydroepoch.errors import InputError
from hydroepoch.records.downloads import SourceUnavailable, fetch
from hydroepoch.records.sources import Source, search_folders
from hydroepoch.storage.spreadsheets import read_rows
from running import hydroepoch, write_study

CONTENT = b"year,flow\n" + b"".join(b"%d,%d\n" % (1900 + n, 10 + n * n % 17) for n in range(60))
SHA256 = hashlib.sha256(CONTENT).hexdigest()


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests += 1
        mood = self.server.mood
        if mood == "absent":
            self.send_error(404)
            return
        self.send_response(200)
        self.send_header("Content-Length", str(len(CONTENT)))
        self.end_headers()
        self.wfile.write({"good": CONTENT, "wrong": CONTENT[::-1]}.get(mood, CONTENT[:20]))
        if mood == "stalled":
            self.server.finished.wait(10)

    def log_message(self, *arguments):
        pass


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.mood, server.requests, server.finished = "good", 0, threading.Event()
        server.source = Source("flow.csv", SHA256, f"http://127.0.0.1:{server.server_port}/flow.csv")
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        yield server
        server.finished.set()
        server.shutdown()


def test_a_download_is_cached(server, tmp_path):
    for offline in (False, False, True):
        assert fetch(server.source, [tmp_path], offline=offline).read_bytes() == CONTENT
    assert server.requests == 1


@pytest.mark.parametrize(
    ("mood", "message"), [("wrong", "checksum"), ("cut", "was cut"), ("absent", "404"), ("stalled", "sent nothing")]
)
def test_a_failed_download_says_why_and_leaves_nothing(server, tmp_path, mood, message):
    server.mood = mood
    with pytest.raises(InputError, match=message) as caught:
        fetch(server.source, [tmp_path], offline=False, timeout=1 if mood == "stalled" else 20)
    assert isinstance(caught.value, SourceUnavailable) == (mood != "wrong")
    assert not list(tmp_path.iterdir())


def test_offline_asks_no_server(server, tmp_path):
    with pytest.raises(SourceUnavailable):
        fetch(server.source, [tmp_path], offline=True)
    assert server.requests == 0


def test_the_first_copy_counts_even_if_it_is_wrong(server, tmp_path, monkeypatch):
    for name, content in (("named", b"edited"), ("data", CONTENT)):
        (tmp_path / name).mkdir()
        (tmp_path / name / "flow.csv").write_bytes(content)
    monkeypatch.setenv("HYDROEPOCH_DATA", str(tmp_path / "named"))
    with pytest.raises(InputError, match=r"named/flow\.csv has the SHA-256 checksum"):
        fetch(server.source, search_folders([tmp_path / "data"]), offline=False)


def test_a_run_goes_on_without_a_source_and_the_next_completes_it(server, tmp_path):
    claim = {
        "claim": "A peak",
        "rule": "any",
        "check": "spectra.has_peak",
        "reads": ["spectrum"],
        "with": {"band": [2, 99]},
    }
    study = write_study(
        tmp_path / "study.yaml",
        sources={
            "remote": {
                "file": "flow.csv",
                "sha256": SHA256,
                "url": server.source.url,
                "role": "original",
                "credit": "Test",
            }
        },
        records={"remote": {"title": "Remote", "variable": "flow", "source": "remote"}},
        analyses={name: {"record": name, "spectrum": None} for name in ("nile", "remote")},
        figures={},
        tables={},
        claims={"A1": claim | {"cases": {"here": "nile", "there": "remote"}}},
    )
    environment = {"HYDROEPOCH_OFFLINE": "0", "HYDROEPOCH_CACHE": str(tmp_path / "cache")}

    def run(*options, status=0):
        return hydroepoch("run", study, *options, cwd=tmp_path, env=environment, status=status)

    def verdicts():
        return [row["verdict"] for row in read_rows(tmp_path / "results/claims.csv")]

    assert "strict run needs every source" in run("--strict", "--offline", status=1)
    server.mood = "absent"
    ending = run()
    assert all(text in ending for text in ("404", server.source.url, f"Put the files in {tmp_path / 'data'}"))
    assert verdicts() == ["reproduced", "not run"]
    server.mood = "good"
    assert "could not be had" not in run()
    assert verdicts() == ["reproduced", "reproduced"]
    assert "Nothing to be done" in run()
    assert server.requests == 2
