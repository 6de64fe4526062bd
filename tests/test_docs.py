"""The examples in the docs run as written, and the docs' links lead somewhere."""

import re
import shutil
from pathlib import Path

import pytest

from tests.stand_in import match

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def examples_of(page):
    return re.findall(r"^```python\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.MULTILINE)


# page.md shows how to write a browser test, and its example needs the fixtures of one.
@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if examples_of(page) and page.name != "page.md"],
    ids=lambda page: page.name,
)
@pytest.mark.usefixtures("home")
def test_the_examples_run(page, stand_in, shared_data, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(shared_data / "graphml" / "osmnx1.1.1_piedmont.graphml", "piedmont.graphml")
    stand_in.places["chengqiao, chongming"] = [
        match("Chengqiao", 31.63, 121.4, (121.38, 31.61, 121.43, 31.65))
    ]
    examples = "\n".join(examples_of(page))
    assert "\nassert " in examples
    exec(compile(examples, page.name, "exec"), {})


def test_every_link_leads_to_a_file_and_a_heading():
    def headings(page):
        titles = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
        return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}

    links = [
        (page, path, anchor)
        for page in PAGES
        for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8"))
    ]
    broken = [
        (page.name, path, anchor)
        for page, path, anchor in links
        if not (target := page.parent / path if path else page).exists()
        or (anchor and anchor not in headings(target))
    ]
    assert links
    assert broken == []
