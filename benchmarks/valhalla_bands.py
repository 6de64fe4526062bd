"""Time Valhalla's isochrones. It needs only pyvalhalla, so that another Python can run it."""

import json
import subprocess
import sys
import time
from pathlib import Path

import valhalla


def main(osm_path: str, folder: str, question: str) -> None:
    """Build the tiles, and print the least CPU time of each place: from it, and towards it."""
    asked, tiles = json.loads(question), Path(folder)
    tiles.mkdir()
    config = valhalla.get_config(tile_extract="", tile_dir=tiles)
    config["mjolnir"]["concurrency"] = 1
    (config_path := tiles / "valhalla.json").write_text(json.dumps(config))
    builder = [
        str(Path(valhalla.__file__).parent / "bin" / "valhalla_build_tiles"),
        "-c",
        str(config_path),
        osm_path,
    ]
    subprocess.run(builder, check=True, capture_output=True)
    actor = valhalla.Actor(config)

    def cpu_ms(lat: float, lon: float, towards: bool) -> float:
        request = {
            "locations": [{"lat": lat, "lon": lon}],
            "costing": "auto",
            "contours": [{"time": minutes} for minutes in asked["minutes"]],
            "polygons": True,
            "reverse": towards,
        }
        began = time.process_time()
        actor.isochrone(json.dumps(request))  # as text, the reply is not parsed
        return (time.process_time() - began) * 1000

    repeats = range(asked["repeats"])
    times_ms = [
        [min(cpu_ms(lat, lon, towards) for _ in repeats) for lat, lon in asked["places"]]
        for towards in (False, True)
    ]
    print(json.dumps(times_ms))


if __name__ == "__main__":
    main(*sys.argv[1:])
