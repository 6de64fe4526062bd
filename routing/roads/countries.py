"""Which country a position lies in."""

from importlib.resources import files


def zone_and_country(*, lat: float, lon: float) -> tuple[str, str]:
    """Return the name of the time zone, and the country's two letters. At sea there are none."""
    import tzfpy

    zone = tzfpy.get_tz(lon, lat) or "UTC"
    if zone == "Asia/Bangkok" and ((lat > 16.5 and lon > 105) or (lat > 18.6 and lon > 102)):
        zone = "Asia/Ho_Chi_Minh"  # the north of Vietnam shares Thailand's zone, and Laos lies between them
    table = files("tzdata").joinpath("zoneinfo/zone.tab").read_text("utf-8")
    rows = (line.split("\t") for line in table.splitlines())
    return zone, next((row[0] for row in rows if row[2:3] == [zone]), "")
