"""The columns of a sheet of stops and of a sheet of vehicles."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from routing.batch import moments, places
from routing.rounds.output.tables import PLAN_COLUMNS, RESULT_COLUMNS
from routing.tables.forms import Form
from routing.traffic.driving import SIZES

TODAY = (*PLAN_COLUMNS, "tied")
WINDOW_COLUMNS = ("opens", "closes", "window")
INPUT_PREFIX = "input_"

STOP_COLUMNS = (
    *("name", "lat", "lon", "place", *WINDOW_COLUMNS, "service", "load", "volume", "pickup", "priority"),
    *(*TODAY, "notes", "date", "kind", "datum"),
)
VEHICLE_COLUMNS = (
    *("name", "count", "vehicle", "capacity", "volume", "shift", "opens", "closes", "start", "end", "break"),
    *("reload", "cost_per_vehicle", "cost_per_km", "cost_per_hour", "avoid", *SIZES, "date", "datum"),
)
"""What a user may call each column, in `RoundsOptions.columns`."""

_SYNONYMS = {
    **places.FORM.synonyms,
    "name": places.FORM.synonyms["name"] + " 名称 名字 姓名",
    "customer": places.FORM.synonyms["customer"] + " kunde",
    "address": places.FORM.synonyms["address"] + " adresse anschrift",
    "lat": places.FORM.synonyms["lat"] + " breitengrad",
    "lon": places.FORM.synonyms["lon"] + " längengrad",
    "opens": "open opening earliest ready after von ab beginn frühestens 最早 开门",
    "closes": "close closing latest until till before bis ende spätestens 最晚 关门",
    "slot": "tw zeitfenster öffnungszeiten lieferfenster 时间段 营业",
    "service": "servicing handling unloading standzeit servicezeit 服务 作业 装卸 卸货",
    "pickup": "pickups abholung return returns 回收 退货 揽收",
    "load": "loads demand goods cargo ladung 货物 需求 需求量 货量 送货量 配送量",
    "weight": "gewicht 重量 货重",
    "quantity": "qty amount menge 数量 量",
    "volume": "vol volumen cube 体积 容积 方数",
    "unit": "kg kgs t tonne tonnes ton tons lb lbs l litre litres liter liters cbm "
    "公斤 千克 吨 斤 升 立方 立方米 方",
    "parcels": "packages boxes cartons pieces 件数 箱数",
    "pallets": "pallet paletten 托盘 托盘数",
    "total": "总",
    "priority": "prio 优先 优先级",
    "vehicle": "vehicles van truck lorry car fahrzeug 车 车辆",
    "driver": "courier fahrer 司机 驾驶员 配送员",
    "plate": "registration kennzeichen 车牌 车牌号 车号",
    "route": "round tour 线路 路线",
    "sequence": "seq reihenfolge 顺序 次序",
    "notes": "note remark remarks comment comments instructions bemerkung bemerkungen hinweis 备注 说明",
    "kind": "type typ 车型 类型 类别",
    "number": "no nr 号",
    "capacity": "cap payload nutzlast kapazität 载重 载重量 容量 载量",
    "shift": "shifts working work available schicht arbeitszeit 班次 工作",
    "break": "pause lunch rest 休息 午休",
    "cost": "costs rate price kosten 成本 费用 单价",
    "km": "kilometre kilometer 公里 千米",
    "fixed": "fix daily 固定",
    "per": "每",
}
_TIME_UNIT = "min|h|s?"
_WHEN = "customer|depot|delivery|pickup|collection|stop|arrive|shift? window|slot? time?"


def _ends(pattern: str) -> dict[str, str]:
    """Return the patterns of `opens` and `closes`. The first has `{}` for the word that tells them apart."""
    return {"opens": pattern.format("from|opens|depart"), "closes": pattern.format("to|closes|deadline")}


@dataclass(frozen=True)
class StopsForm(Form):
    """The form of a sheet of stops, which may also be a plan's own file."""

    def positions(self, header: Sequence[str], line: int) -> tuple[dict[str, int], frozenset[str]]:
        if result_positions(header) and self.chosen.keys() & set(TODAY):  # those headers were the old plan's
            chosen = {name: each for name, each in self.chosen.items() if name not in TODAY or not each}
            return Form.positions(replace(self, chosen=chosen), own_header(header), line)
        return super().positions(own_header(header), line)


def own_header(header: Sequence[str]) -> list[str]:
    """Return the header with a plan's results blanked, and the columns of the plans before it."""
    if not (results := result_positions(header)):
        return list(header)
    return ["" if i in results or name.startswith(INPUT_PREFIX) else name for i, name in enumerate(header)]


def result_positions(header: Sequence[str]) -> list[int]:
    """Return where a plan's own file has its results. Any other sheet has none."""
    for first in range(len(header) - len(PLAN_COLUMNS)):
        after = first + len(PLAN_COLUMNS)
        if tuple(header[first:after]) == PLAN_COLUMNS:
            results = [index for index in range(after, len(header)) if header[index] in RESULT_COLUMNS]
            return results if 2 * len(results) > len(RESULT_COLUMNS) else []
    return []


STOPS = StopsForm(
    columns={
        **places.FORM.columns,
        **dict.fromkeys((*WINDOW_COLUMNS, "service", "load", "volume", "pickup", "priority"), ()),
        **dict.fromkeys((*TODAY, "notes", "date", "kind"), ()),
        "trip": ("趟次", "车次"),
        "tied": ("固定车辆",),
    },
    advice="A sheet of stops needs the column place, or lat and lon.",
    synonyms=_SYNONYMS,
    patterns={
        **places.FORM.patterns,
        **_ends(f"{{0}} {_WHEN} {_TIME_UNIT}, {{0}} depot shift time? {_TIME_UNIT}"),
        "window": "window|slot delivery|pickup|collection|stop|customer? time? min?, opens h, delivery time",
        "service": f"service customer? delivery|stop? time|duration? {_TIME_UNIT}, "
        f"stop time|duration {_TIME_UNIT}, delivery duration {_TIME_UNIT}, stop min|h|s",
        "load": "load|weight total|delivery? unit?, load weight unit?",
        "volume": "volume total|delivery|load? unit?, volume total|delivery|load? m 3",
        "pickup": "pickup weight|load|quantity? unit?, collection weight|load|quantity unit?",
        "priority": "priority",
        "vehicle": "vehicle name|id|number?",
        "order": "sequence stop|delivery? number?, order stop",
        "notes": "notes delivery|driver?",
        "date": "date delivery?",
    },
    loose={
        **places.FORM.loose,
        "name": places.FORM.loose["name"] + ", stop name|id?",
        "service": f"duration {_TIME_UNIT}, min",
        "load": "unit, quantity delivery? unit?, pallets|parcels number?",
        "volume": "m 3",
        "vehicle": "plate, driver name?, route name|number?",
        "kind": "kind stop|place?",
    },
    needless_beside=places.FORM.needless_beside,
    remarks=moments.REMARKS,
    numbered=WINDOW_COLUMNS,
    distinctive=("place", "place_lat"),
    hints={"time": "window or service"},
)

VEHICLES = Form(
    columns={
        **dict.fromkeys(VEHICLE_COLUMNS, ()),
        "name": ("名称",),
        "count": ("辆数", "anzahl"),
        "datum": places.FORM.columns["datum"],
    },
    advice="A sheet of vehicles has columns such as name, capacity and shift.",
    synonyms=_SYNONYMS,
    patterns={
        "name": "name vehicle?",
        "count": "quantity, count vehicle",
        "vehicle": "vehicle",
        "kind": "kind vehicle?",
        "capacity": "capacity vehicle? weight|load? max? unit?, max load|weight vehicle? unit?",
        "volume": "volume vehicle? total|max|capacity? unit?, volume vehicle? total|max|capacity? m 3, "
        "capacity m 3",
        "shift": "shift time|h?, window time?",
        **_ends(f"{{0}} shift vehicle? time? {_TIME_UNIT}, {{0}} time {_TIME_UNIT}"),
        "start": "from place|address|depot?, depot place|address|name?",
        "end": "to place|address|depot?",
        **{
            f"{end}_{axis}": f"{words} {axis}"
            for end, words in (("start", "from|depot?"), ("end", "to"))
            for axis in ("lat", "lon")
        },
        "break": "break time?",
        "reload": f"reload time? {_TIME_UNIT}",
        "cost_per_vehicle": "cost per? vehicle|weekday, cost fixed vehicle?",
        "cost_per_km": "cost per? km vehicle? variable?",
        "cost_per_hour": "cost per? h|hourly vehicle?",
        "weight": "gross weight vehicle? unit?",
        "height": "height m",
        "width": "width m",
        "date": "date",
    },
    loose={
        "name": "plate, vehicle id, driver name?, vehicle number, id",
        "capacity": "weight|load total? vehicle? unit, load",
        "cost_per_vehicle": "cost fixed vehicle? km|*",
    },
    remarks=moments.REMARKS,
    distinctive=("capacity", "shift", "break", "cost_per_km"),
)
