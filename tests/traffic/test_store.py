"""Traffic models as they are stored."""

import errno
import shutil
from dataclasses import replace
from pathlib import Path

import orjson
import pytest

from routing.errors import InputError, NotFoundError, StorageError
from routing.traffic import TrafficModel, load_model, save_model, saved_models
from routing.traffic.model import default_model

SAMPLE, SAMPLE_ID, SAMPLE_NAME = Path(__file__).with_name("format_1"), "ec3d051a2f565d088395", "Vans 货车"
CONTENT = (SAMPLE / f"{SAMPLE_ID}.json").read_bytes()
OTHER = replace(default_model(), spread=0.3)


@pytest.fixture(autouse=True)
def folder(home):
    return shutil.copytree(SAMPLE, home / "traffic")


def changed(**values):
    return orjson.dumps(orjson.loads(CONTENT) | values)


def with_costs(**costs):
    return changed(costs=orjson.loads(CONTENT)["costs"] | costs)


def test_format_1_keeps_opening_under_its_name_and_its_id():
    model = load_model(SAMPLE_NAME)
    assert (model.costs.road_factor, model.weekday[8], model.weekend[8], model.spread) == (
        1.3,
        0.4,
        0.1,
        0.15,
    )
    assert load_model(SAMPLE_ID) == model
    assert saved_models() == {SAMPLE_NAME: SAMPLE_ID}


def test_format_2_keeps_opening_under_its_id(folder):
    [path] = SAMPLE.with_name("format_2").iterdir()
    shutil.copy(path, folder)
    model = load_model(path.stem)
    assert (model.costs.fast_road_share, model.long_share, model.holiday_share) == (0.3, 0.7, 0.5)


def test_equal_models_have_one_id():
    assert len({replace(OTHER, narrowing=zero).id for zero in (0, 0.0, -0.0)}) == 1
    assert OTHER.id != default_model().id


def test_the_default_needs_no_file():
    assert load_model("default") is load_model(default_model().id) is default_model()


def test_a_name_moves_and_its_last_model_stays_for_links():
    save_model(OTHER, SAMPLE_NAME)
    assert load_model(SAMPLE_NAME) == OTHER
    assert load_model(SAMPLE_ID).id == SAMPLE_ID


@pytest.mark.parametrize("name", ["../up", "a/b\\c", "CON", "<b>=1", ".", "é" * 200, " cafe\u0301 "])
def test_an_odd_name_is_only_a_name(name, home, folder):
    save_model(OTHER, name)
    assert load_model(name) == OTHER
    assert {path.parent for path in home.parent.rglob("*") if path.is_file()} == {folder}


@pytest.mark.parametrize("name", ["", " ", "a\nb", "\0", "\ud800", "x" * 201, "default", SAMPLE_ID])
def test_a_bad_name_stores_nothing(name, folder):
    with pytest.raises(InputError, match="name"):
        save_model(OTHER, name)
    assert len(list(folder.iterdir())) == 2


@pytest.mark.parametrize("wanted", ["vans", "0" * 20, f"../traffic/{SAMPLE_ID}", "\ud800", ""])
def test_an_unknown_model_is_told_the_known_ones(wanted):
    with pytest.raises(NotFoundError, match=SAMPLE_NAME):
        load_model(wanted)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "damaged"),
        (CONTENT[:100], "damaged"),
        (b"[]", "damaged"),
        (b"[" * 1000, "deep"),
        (changed(costs={}), "incomplete"),
        (changed(weekday=[0] * 23), "24 hours"),
        (changed(spread="nan"), "spread must be"),
        (with_costs(road_factor=0.9), "road_factor must be from 1"),
        (with_costs(start_s=46), "start_s must be from 0 to 45"),
        (changed(version=2), "incomplete"),
        (changed(version=3), "version 3.*Upgrade"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_damaged_or_newer_file_is_refused_and_left(content, cause, folder):
    with pytest.raises(InputError, match=cause):
        TrafficModel.from_json(content)
    (path := folder / f"{SAMPLE_ID}.json").write_bytes(content)
    with pytest.raises(StorageError, match=cause):
        load_model(SAMPLE_NAME)
    assert path.read_bytes() == content


def test_a_file_that_is_not_the_model_of_its_id_is_refused(folder):
    (folder / f"{SAMPLE_ID}.json").write_bytes(changed(spread=0.2))
    with pytest.raises(StorageError, match="damaged"):
        load_model(SAMPLE_ID)


def test_a_damaged_name_spoils_no_other(folder):
    [path] = folder.glob("*.name")
    path.write_text('{"name": "x", "id": "../x"}')
    save_model(OTHER, "other")
    assert saved_models() == {"other": OTHER.id}
    with pytest.raises(StorageError, match="damaged"):
        load_model(SAMPLE_NAME)


def test_a_read_only_folder_is_read_and_refuses_a_model_with_the_cause(monkeypatch):
    def refuse(*_arguments, **_options):
        raise OSError(errno.EROFS, "Read-only file system")

    with monkeypatch.context() as patch:
        patch.setattr("os.open", refuse)  # permissions would not stop root
        with pytest.raises(StorageError, match=r"Cannot write to .*Read-only"):
            save_model(OTHER, SAMPLE_NAME)
        assert load_model(SAMPLE_NAME).id == SAMPLE_ID
