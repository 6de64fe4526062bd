"""The networks that are downloaded when first opened. Each has a `download_area` in the bundle."""

PRESETS = ("chongming",)
