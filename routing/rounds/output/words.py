"""A plan's words in English and Chinese."""

_PAIRS = {
    "and": (", and ", "，并"),
    "or": (" Or: ", "或者："),
    "full_stop": (".", "。"),
    "the_vehicle": ("the vehicle", "车辆"),
    "change_window": ("change its window to {value}", "把时间窗改为 {value}"),
    "change_untie": ("let any vehicle serve it", "不再指定车辆"),
    "change_shift": ("change the shift of {vehicle} to {value}", "把 {vehicle} 的班次改为 {value}"),
    "change_capacity": ("raise the capacity of {vehicle} to {value}", "把 {vehicle} 的载重提高到 {value}"),
    "change_volume": ("raise the volume of {vehicle} to {value}", "把 {vehicle} 的容积提高到 {value}"),
    "change_vehicle": ("make {vehicle} a car that may take any road", "把 {vehicle} 换成不限道路的小汽车"),
    "change_reload_s": ("let the vehicles reload, in {value} min", "允许车辆回场补货（每次 {value} 分钟）"),
    "change_more_vehicles": ("add {value} more like {vehicle}", "增加 {value} 辆与 {vehicle} 相同的车"),
}
WORDS = {
    language: {key: pair[side] for key, pair in _PAIRS.items()} for side, language in enumerate(("en", "zh"))
}


def amount_text(amount: float) -> str:
    """Write a load so that it can be typed into a sheet: with no exponent, and no mark for thousands."""
    return f"{amount:.6f}".rstrip("0").rstrip(".")


def km_text(distance_m: float) -> str:
    return f"{distance_m / 1000:,.1f} km"
