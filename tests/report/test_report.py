import html
import json
import os
import re
import shutil
import subprocess

import pytest

from conftest import skip_or_fail
from hydroepoch.report.findings import group_claims, summary_sentences, tally

# Run inside a frame of the given width, after the page's own script.
PROBE = """<script>
addEventListener("load", () => {
  const shown = () => document.querySelectorAll(".claim:not([hidden]) tbody tr:not([hidden])").length;
  const choose = (verdict) => {
    form.elements.verdict.value = verdict;
    form.dispatchEvent(new Event("change"));
    return shown();
  };
  parent.postMessage({
    errors, differs: choose("differs"), reproduced: choose("reproduced"),
    overflow: document.documentElement.scrollWidth - innerWidth,
    broken: [...document.images].filter((image) => !image.naturalWidth).length,
  }, "*");
});
</script>"""
CATCH = '<script>const errors = []; addEventListener("error", (e) => errors.push(String(e.message)), true);</script>'


def test_every_link_leads_somewhere_and_nothing_is_fetched(finished):
    page = (finished / "report/index.html").read_text()
    targets, anchors = re.findall(r'(?:href|src)="([^"]*)"', page), re.findall(r' id="([^"]*)"', page)
    assert len(anchors) == len(set(anchors))
    assert {target[1:] for target in targets if target.startswith("#")} <= set(anchors)
    files = [target for target in targets if not target.startswith(("#", "data:"))]
    assert "../small/figures/fig01.png" in files
    assert [file for file in files if not (finished / "report" / file).is_file()] == []
    assert page.index('id="findings"') < page.index("<img")


@pytest.mark.parametrize("width", [360, 1280])
def test_the_page_works_in_a_browser(results, tmp_path, width):
    browser = shutil.which("chromium") or shutil.which("chromium-browser") or skip_or_fail("Chromium is not installed")
    page = results / "report/index.html"
    page.write_text(page.read_text().replace("<head>", f"<head>{CATCH}").replace("</body>", f"{PROBE}</body>"))
    (results / "report/frame.html").write_text(
        '<script>addEventListener("message", (event) => { document.title = JSON.stringify(event.data); });</script>'
        f'<iframe src="index.html" width="{width}" height="800"></iframe>'
    )
    quiet = [
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ]
    options = [
        *quiet,
        "--host-resolver-rules=MAP * ~NOTFOUND",
        f"--user-data-dir={tmp_path / 'profile'}",
        *["--no-sandbox"] * (os.geteuid() == 0),
    ]
    command = [
        browser,
        "--headless",
        *options,
        "--virtual-time-budget=5000",
        "--dump-dom",
        (results / "report/frame.html").as_uri(),
    ]
    dom = subprocess.run(command, capture_output=True, text=True, timeout=120).stdout
    seen = json.loads(html.unescape(re.search("<title>(.*)</title>", dom)[1]))
    assert seen.pop("overflow") <= 0
    assert seen == {"errors": [], "broken": 0, "differs": 0, "reproduced": 1}


def test_a_paper_gets_no_credit_for_what_only_our_variant_passes():
    verdicts = [("S1", "published", "fails"), ("S1", "default", "holds"), ("S2", "default", "holds")]
    rows = [
        {"id": key, "variant": variant, "verdict": verdict, "case": "", "claim": "", "where": "", "rule": ""}
        for key, variant, verdict in verdicts
    ]
    evidence = [{"id": key, "case": "", "stress": True, "shown_in": []} for key in ("S1", "S2")]
    study = {"evidence": evidence, "literal": ["published"]}
    claims = group_claims(study, rows)
    assert tally(claims) == {"literal": {}, "ours": {}, "stress": {"failed": 1}, "our_stress": {"passed": 2}}
    assert [(opening, [each["id"] for each in found]) for opening, found in summary_sentences(claims)] == [
        ("Stress tests that fail", ["S1"]),
        ("Stress tests of our variants that hold", ["S2"]),
    ]
