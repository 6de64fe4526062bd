"""The examples in the docs run as written, their links lead somewhere, and their overviews are whole."""

import re
import shutil
import tomllib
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
def test_the_examples_run(page, stand_in, request, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    examples = "\n".join(examples_of(page))
    if re.search("piedmont|chongming", examples, re.IGNORECASE):
        stand_in.replay(shared_data := request.getfixturevalue("shared_data"))
        shutil.copy(shared_data / "graphml" / "osmnx1.1.1_piedmont.graphml", "piedmont.graphml")
    stand_in.places["chengqiao, chongming"] = [
        match("Chengqiao", 31.63, 121.4, (121.38, 31.61, 121.43, 31.65))
    ]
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


def test_each_page_is_in_one_half_of_the_manual():
    halves = (ROOT / "README.md").read_text("utf-8").split("\n### For ")[1:]
    listed = [name for half in halves for name in set(re.findall(r"\(docs/([\w-]+\.md)\)", half))]
    assert sorted(listed) == sorted(page.name for page in ROOT.glob("docs/*.md"))


def test_the_picture_has_the_layers_of_the_contract():
    contracts = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["importlinter"][
        "contracts"
    ]
    [(*folders, shared)] = [each["layers"] for each in contracts if each.get("containers") == ["routing"]]
    page = (ROOT / "docs/architecture.md").read_text("utf-8")
    _, *rows, last = re.findall(r"^│ (.{18}) │ +(.*)", page, re.MULTILINE)
    assert [re.findall(r"\w+", names) for names, _ in rows] == [layer.split(" | ") for layer in folders]
    assert last[1].split(", ") == shared.split(" : ")
