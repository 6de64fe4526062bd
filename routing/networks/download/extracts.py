"""What to do when Overpass cannot be had: the extract to get, and the command that imports it."""

from routing.networks.download.areas import Area, preset_area
from routing.networks.presets import EXTRACT_BY_PRESET
from routing.networks.store import quoted


def way_out(area: Area, name: str, *, overwrite: bool) -> dict[str, str]:
    """Return the `extract` and the `command`. Away from the presets, BBBike cuts an extract to order."""
    west, south, east, north = (f"{side:.5f}".rstrip("0").rstrip(".") for side in area.outline.bounds)
    extract = f"https://extract.bbbike.org/?sw_lng={west}&sw_lat={south}&ne_lng={east}&ne_lat={north}&format=osm.pbf"
    file, clip = "FILE.osm.pbf", f"--box {south},{west},{north},{east}"
    for preset, address in EXTRACT_BY_PRESET.items():
        outline = preset_area(preset).outline
        if outline.covers(area.outline):
            extract, file = address, address.rpartition("/")[2]
            clip = f"--area {preset}" if outline.equals(area.outline) else clip
    command = f"dtroute import {file} {clip} --name {quoted(name)}{' --overwrite' * overwrite}"
    return {"extract": extract, "command": command}
