"""A plan's words in English and Chinese."""

from datetime import date

_PAIRS = {
    "and": (", and ", "，并"),
    "or": ("or ", "或者"),
    "comma": (", ", "，"),
    "full_stop": (".", "。"),
    "numbered_vehicle": ("vehicle {name}", "{name} 号车"),
    "the_vehicle": ("the vehicle", "车辆"),
    "change_window": ("change its window to {value}", "把时间窗改为 {value}"),
    "change_untie": ("let any vehicle serve it", "不再指定车辆"),
    "change_shift": ("change the shift of {vehicle} to {value}", "把 {vehicle} 的班次改为 {value}"),
    "change_capacity": ("raise the capacity of {vehicle} to {value}", "把 {vehicle} 的载重提高到 {value}"),
    "change_volume": ("raise the volume of {vehicle} to {value}", "把 {vehicle} 的容积提高到 {value}"),
    "change_vehicle": ("make {vehicle} a car that may take any road", "把 {vehicle} 换成不限道路的小汽车"),
    "change_reload_s": ("let the vehicles reload, in {value} min", "允许车辆回场补货（每次 {value} 分钟）"),
    "change_more_vehicles": ("add {value} more like {vehicle}", "增加 {value} 辆与 {vehicle} 相同的车"),
    "title": ("Rounds", "配送计划"),
    "overview": ("Overview", "总览"),
    "date": ("{weekday} {day.day} {day:%B %Y}", "{day.year}年{day.month}月{day.day}日 {weekday}"),
    "weekdays": (
        "Monday Tuesday Wednesday Thursday Friday Saturday Sunday",
        "周一 周二 周三 周四 周五 周六 周日",
    ),
    "km": ("{} km", "{} 公里"),
    "hours": ("{} h", "{} 小时"),
    "minutes": ("{} min", "{} 分钟"),
    "from_time": ("from {}", "{} 以后"),
    "by_time": ("by {}", "{} 以前"),
    "part_of": ("{} of {}", "{} / {}"),
    "vehicle": ("Vehicle", "车辆"),
    "vehicles": ("Vehicles", "车辆"),
    "stop": ("Stop", "站点"),
    "stops": ("Stops", "站点"),
    "late_stops": ("Late stops", "迟到站点"),
    "distance": ("Distance", "里程"),
    "time": ("Working time", "工时"),
    "cost": ("Cost", "成本"),
    "load": ("Load", "载重"),
    "volume": ("Volume", "体积"),
    "leave": ("Leave", "出发"),
    "back": ("Back", "返回"),
    "arrive": ("Arrive", "到达"),
    "window": ("Window", "时间窗"),
    "drive": ("Drive", "路程"),
    "done": ("Done", "完成"),
    "start": ("Start", "起点"),
    "reload": ("Reload", "回场补货"),
    "break": ("Break", "休息"),
    "end": ("End", "终点"),
    "take": ("To load: {amounts} (no. {stops}).", "为 {stops} 号站点装货：{amounts}。"),
    "with_volume": ("volume {}", "体积 {}"),
    "leave_by": ("Leave by", "最迟出发"),
    "deliver": ("Deliver", "卸货"),
    "collect": ("Collect", "取货"),
    "on_board": ("On board", "车上货量"),
    "wait": ("wait {}", "等候 {}"),
    "late": ("May be {} late.", "可能迟到 {}。"),
    "rough_place": ("The map knows this address only roughly.", "地图上只有该地址的大致位置。"),
    "overloaded": ("It carries more than it holds.", "装载量超出车辆上限。"),
    "today": ("Today's plan", "现行计划"),
    "this_plan": ("This plan", "本计划"),
    "compared": ("Against today's plan", "与现行计划对比"),
    "late_today": ("Late in today's plan", "现行计划中迟到的站点"),
    "left_out": ("Left out", "未安排的站点"),
    "warnings": ("Warnings", "提示（英文）"),
    "map": ("A map of the roads to drive, with the stops", "行驶路线及站点地图"),
    "in_app": ("Open in a maps app", "在地图 App 中打开"),
    "app_note": ("The app chooses its own roads between the stops.", "站点之间的道路由 App 自行选择。"),
    "amap": ("Amap", "高德地图"),
    "baidu": ("Baidu Maps", "百度地图"),
    "google": ("Google Maps", "谷歌地图"),
    "apple": ("Apple Maps", "苹果地图"),
    "times_note": (
        "Times are typical ones. Windows and shifts are checked at {:g}% confidence.",
        "所列为通常用时下的时刻。时间窗和班次按 {:g}% 的把握核算。",
    ),
}
_CHINESE_REASONS = {
    "unreadable": "无法读取这一行：{message}",
    "no_road": "没有车辆可走的道路通往该站点并返回。",
    "load": "货量超出了所有可用车辆的上限。",
    "window": "没有车辆能在时间窗结束前赶到。",
    "shift": "没有车辆能在送达后赶在班次结束前返回。",
    "no_vehicle": "各车的时间或容量都已排满。",
    "unplanned": "给定的计划中没有该站点。",
    "ferry": "途中要乘轮渡{road}，请另留候船时间。",
    "ice_road": "途中有冰上道路{road}，仅在封冻期开放。",
    "rule_changes": "途中道路{road}的限时规定在行车期间有变，请注意标志。",
    "unknown_condition": "途中道路{road}有未计入的通行条件，请注意标志。",
    "unknown_rule": "途中道路{road}有未计入的通行规定，请注意标志。",
}
"""By a stop's reason for being left out, or a warning's code. Their English comes with them."""
WORDS = {
    language: {key: pair[side] for key, pair in _PAIRS.items()} for side, language in enumerate(("en", "zh"))
}


def reason_text(code: str, message: str, language: str, road: object = "") -> str:
    """Return an English message in the language, if there is a sentence for its code."""
    if language == "zh" and code in _CHINESE_REASONS:
        return _CHINESE_REASONS[code].format(message=message, road=f"（{road}）" if road else "")
    return message


def vehicle_text(name: str, language: str = "en", *, is_title: bool = False) -> str:
    """Return a vehicle's name. One that is only a number is called a vehicle."""
    if not name.isdecimal():
        return name
    text = WORDS[language]["numbered_vehicle"].format(name=name)
    return text.capitalize() if is_title else text


def amount_text(amount: float) -> str:
    """Write a load so that it can be typed into a sheet: with no exponent, and no mark for thousands."""
    return f"{amount:.6f}".rstrip("0").rstrip(".")


def date_text(day: date, language: str = "en") -> str:
    words = WORDS[language]
    return words["date"].format(day=day, weekday=words["weekdays"].split()[day.weekday()])


def km_text(distance_m: float, language: str = "en") -> str:
    return WORDS[language]["km"].format(f"{distance_m / 1000:,.1f}")
