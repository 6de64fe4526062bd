"""Headers that say whose position a column holds."""

import pytest

from routing.batch import places
from routing.batch.columns import column_notices, read_trips
from routing.errors import InputError
from routing.tables.reading import read_table

AXES = ["from_lat", "from_lon", "to_lat", "to_lon"]


def names(table):
    """Return what each column is read as."""
    name_at = {index: name for name, index in table.position.items()}
    return [name_at.get(index) for index in range(len(table.header))]


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        ("pickup_lat,pickup_lng,delivery_lat,delivery_lng", AXES),
        ("Restaurant_lat,Restaurant_lon,Delivery_location_lat,Delivery_location_lon", AXES),
        ("depot_lat,depot_lon,customer_lat,customer_lon", AXES),
        ("origin_airport_lat,origin_airport_lon,dest_airport_lat,dest_airport_lon", AXES),
        ("Date,Monday\nstore_lat,store_lng,client_lat,client_lng", AXES),
        ("取货纬度,取货经度,收货纬度,收货经度", AXES),
        ("from_address,to_address", ["from", "to"]),
        ("Pickup address,Pickup city,Delivery address,Delivery city", ["from", None, "to", None]),
        ("Origin city,Destination city", ["from", "to"]),
        ("Collection,Delivery", ["from", "to"]),
        ("发货地址,收货地址", ["from", "to"]),
        ("start,end,delivery,start_address", ["from", "to", None, None]),
        ("from,to,customer_lat,customer_lon", ["from", "to", None, None]),
    ],
)  # fmt: skip
def test_the_ends_of_trips(header, expected):
    assert names(read_trips(header.encode())) == expected


def test_a_loose_guess_is_told():
    (notice,) = column_notices(read_trips(b"from,customer address"))
    assert notice.message == "The column 'customer address' is read as to."


def test_of_two_loose_guesses_neither_is_taken():
    with pytest.raises(InputError, match="no column to"):
        read_trips(b"from,to_address,delivery_address")


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        ("customer_id,customer_lat,customer_lng", ["name", "place_lat", "place_lon"]),
        ("Customer ID,Customer name,Delivery address", [None, "name", "place"]),
        ("id,School latitude,School longitude", ["name", "place_lat", "place_lon"]),
        ("客户,客户纬度,客户经度", ["name", "place_lat", "place_lon"]),
        ("lat,lon,depot_lat,depot_lon", ["place_lat", "place_lon", None, None]),
        ("address,depot_lat,depot_lon", ["place", None, None]),
        ("name,customer_lat,customer_lon,depot_lat,depot_lon", ["name", None, None, None, None]),
    ],
)
def test_the_places_of_a_matrix(header, expected):
    assert names(read_table(header.encode(), places.FORM)) == expected


def test_a_distributors_own_xls(shared_data):
    table = read_table((shared_data / "days/bosnia-customers.xls").read_bytes(), places.FORM)
    assert len(table.rows) == 1158
    assert [table.rows[0][index] for index in table.position.values()] == ["138087", 43.41305, 17.87588]
