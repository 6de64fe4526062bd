import pytest

from routing.importing.measures import metres, seconds, tonnes
from routing.importing.points import blocks_cars
from routing.importing.tags import CLASS_SPEED_KMH, TurnRule, names_of, road_of, turn_rule_of

BOTH, ALONG, AGAINST = (True, True), (True, False), (False, True)


def tags(text):
    return dict(pair.split("=") for pair in text.split())


def road(text):
    return road_of(tags(f"highway=primary {text}"))


@pytest.mark.parametrize(
    ("maxspeed", "speed_kmh"),
    [
        ("50", 50),
        (" 50 km/h ", 50),
        ("５０", 50),
        ("7,5", 7.5),
        ("30 mph", 48.28),
        ("30MPH", 48.28),
        ("10 knots", 18.52),
        ("50;70", 50),
        ("70|100", 70),
        ("|100", 100),
        ("70,50", 50),
        ("['40 mph', '25 mph']", 40.23),
        ("signals;80", 80),
        ("walk", 5),
        ("CN:urban", 50),
        ("RU:urban", 60),
        ("DE:rural", 100),
        ("DE:zone:30", 30),
        ("GB:nsl_single", 96.56),
    ],
)
def test_a_tagged_limit_gives_the_speed(maxspeed, speed_kmh):
    found = road_of({"highway": "tertiary", "maxspeed": maxspeed})
    assert found.speed_kmh == pytest.approx((speed_kmh, speed_kmh), abs=0.01)
    assert found.speed_is_assumed == (False, False)


@pytest.mark.parametrize(
    "maxspeed", ["", "signals", "0", "-5", "0.1", "5000", "nan", "inf", "1e9", "50 cubits", "9" * 400]
)
def test_an_unusable_limit_leaves_the_speed_of_the_class(maxspeed):
    found = road_of({"highway": "tertiary", "maxspeed": maxspeed})
    assert found.speed_kmh == (CLASS_SPEED_KMH["tertiary"],) * 2
    assert found.speed_is_assumed == BOTH


def test_a_motorway_with_no_limit_is_quicker_than_one_limited_to_120():
    assert road("highway=motorway maxspeed=none").speed_kmh[0] == 130


@pytest.mark.parametrize(
    ("text", "speed_kmh"),
    [
        ("highway=trunk maxspeed=none", 110),
        ("highway=residential maxspeed=none", 50),
        ("highway=unclassified maxspeed=none", 60),
        ("highway=living_street maxspeed=none", 10),
        ("highway=trunk source:maxspeed=RO:trunk", 100),
        ("highway=primary maxspeed:type:forward=DE:rural", 100),
        ("highway=primary maxspeed=90 maxspeed:motorcar=70", 70),
        ("zone:maxspeed=DE:30", 30),
        ("maxspeed:type=DE:rural", 100),
        ("maxspeed:type=GB:zone20", 32.19),
        ("source:maxspeed=DE:urban", 50),
        ("source:maxspeed=sign", 60),
        ("maxspeed=70 maxspeed:type=DE:rural", 70),
        ("maxspeed=70 maxspeed:conditional=30@(22:00-06:00)", 70),
    ],
)
def test_implied_limits(text, speed_kmh):
    assert road(text).speed_kmh[0] == pytest.approx(speed_kmh, abs=0.01)


@pytest.mark.parametrize(
    ("text", "is_minor"),
    [
        ("highway=service", True),
        ("highway=road service=parking_aisle", True),
        ("access=private", True),
        ("motor_vehicle=delivery", True),
        ("smoothness=very_horrible", True),
        ("smoothness=bad maxwidth=2.5", False),
        ("access=private motorcar=yes", False),
    ],
)
def test_minor_roads(text, is_minor):
    assert road(text).is_minor == is_minor


@pytest.mark.parametrize(
    ("read", "text", "value"),
    [
        *((metres, text, 3.5) for text in ("3.5", "3,5 m", "350cm", "4;3.5", "３.５米")),
        *((metres, text, 3.505) for text in ("11'6\"", "11 ft 6 in", "11′6″")),
        *((tonnes, text, 7.5) for text in ("7.5", "7,5 t", "7500 kg", "7,500kg", "16535 lbs")),
        *((seconds, text, 5400) for text in ("01:30", "1:30:00", "90", "PT1H30M", "1h 30min")),
        *((read, text, None) for read in (metres, tonnes, seconds) for text in ("", "none", "default", "-1")),
    ],
)
def test_measures(read, text, value):
    assert read(text) == pytest.approx(value, abs=0.001)


def test_each_direction_has_its_own_limit():
    assert road("maxspeed=50 maxspeed:forward=70").speed_kmh == (70, 50)
    assert road("maxspeed=50 maxspeed:backward=signals").speed_kmh == (50, 50)
    assert road("maxspeed:backward=30").speed_is_assumed == (True, False)


@pytest.mark.parametrize(
    ("text", "is_open"),
    [
        ("", BOTH),
        ("oneway=yes", ALONG),
        ("oneway=True", ALONG),
        ("oneway=-1", AGAINST),
        ("oneway=alternating", BOTH),
        ("oneway:bicycle=yes", BOTH),
        ("oneway=no oneway:motor_vehicle=yes", ALONG),
        ("junction=roundabout", ALONG),
        ("junction=circular", ALONG),
        ("junction=circular oneway=no", BOTH),
        ("highway=motorway", ALONG),
        ("highway=motorway oneway=no", BOTH),
        ("highway=motorway oneway=-1", AGAINST),
        ("motor_vehicle:forward=no", AGAINST),
        ("access=no vehicle=yes", BOTH),
        ("vehicle=no motor_vehicle=permissive", BOTH),
        ("access=private motor_vehicle=no motorcar=yes", BOTH),
    ],
)
def test_open_directions(text, is_open):
    assert road(text).is_open == is_open


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("building=yes", "no highway tag"),
        ("waterway=river", "no highway tag"),
        ("highway=footway", "highway=footway"),
        ("highway=track motorcar=yes", "highway=track"),
        ("highway=residential;steps", "highway=steps"),
        ("highway=service service=emergency_access", "service=emergency_access"),
        ("highway=primary smoothness=impassable", "impassable"),
        ("highway=primary maxwidth=5'6\"", "too narrow, low or weak for a car"),
        ("highway=primary maxweight=800kg", "too narrow, low or weak for a car"),
        ("route=ferry foot=yes", "ferry for no cars"),
        ("route=ferry motor_vehicle=no", "closed to cars"),
        ("highway=construction construction=primary", "highway=construction"),
        ("highway=residential area=yes", "area=yes"),
        ("highway=primary oneway=reversible", "oneway=reversible"),
        ("highway=primary access=no", "closed to cars"),
        ("highway=primary access=yes vehicle=agricultural;forestry", "closed to cars"),
        ("highway=primary vehicle=yes motor_vehicle=no", "closed to cars"),
        ("highway=primary motor_vehicle=yes motorcar=no", "closed to cars"),
        ("highway=primary access=no motorcar=unknown", "closed to cars"),
    ],
)
def test_what_is_no_road(text, reason):
    assert road_of(tags(text)) == reason


def test_a_merged_edge_takes_its_lesser_class():
    assert road_of({"highway": "['residential', 'tertiary']"}).highway == "residential"


@pytest.mark.parametrize(
    ("text", "blocks"),
    [
        ("barrier=bollard", True),
        ("barrier=bollard bicycle=yes", True),
        ("barrier=bollard access=destination", True),
        ("barrier=bollard motorcar=yes", False),
        ("barrier=cycle_barrier", True),
        ("barrier=toll_booth", False),
        ("barrier=gate", False),
        ("barrier=gate access=private", False),
        ("barrier=gate access=no", True),
        ("barrier=height_restrictor maxheight=1.4", True),
        ("barrier=gate locked=yes", True),
        ("highway=crossing", False),
    ],
)
def test_barriers(text, blocks):
    assert blocks_cars(tags(text)) == blocks


NO_TURN = TurnRule(is_only=False, is_u_turn=False)


@pytest.mark.parametrize(
    ("text", "rule"),
    [
        ("restriction=no_left_turn except=bicycle;psv", NO_TURN),
        ("restriction=only_u_turn", TurnRule(is_only=True, is_u_turn=True)),
        ("restriction=only_straight_on restriction:motorcar=no_entry", NO_TURN),
        ("type=restriction:motorcar restriction=no_exit", NO_TURN),
        ("restriction=no_left_turn except=psv;motorcar", "not for cars"),
        ("restriction:hgv=no_left_turn", "not for cars"),
        ("type=restriction:bus restriction=no_left_turn", "not for cars"),
        ("restriction:conditional=no_left_turn@(07:00-09:00)", "only at certain times"),
        ("restriction=no_right_turn_on_red", "forbids no turn"),
        ("", "of an unknown kind"),
    ],
)
def test_turn_rules(text, rule):
    assert turn_rule_of(tags(f"type=restriction {text}")) == rule


def test_names():
    named = tags("name=陈海公路 name:en=Chenhai ref=S128;G40 name:etymology=Chen")
    assert names_of(named) == ("陈海公路", ("Chenhai", "G40", "S128"))
    assert names_of({"name": "High\r\nStreet\0"}) == ("High Street", ())
    assert names_of({"ref": "A1"}) == ("A1", ())
