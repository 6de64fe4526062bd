"""The networks that are downloaded when first opened. Each has a `download_area` in the bundle."""

EXTRACT_BY_PRESET = {"chongming": "https://download.geofabrik.de/asia/china/shanghai-latest.osm.pbf"}
"""The file to import if the download fails."""

PRESETS = tuple(EXTRACT_BY_PRESET)
