"""The experiment's plots, in the page's colours. Each algorithm has a marker of its own as well."""

import io
import math
from collections.abc import Callable
from pathlib import Path

import matplotlib as mpl
import networkx as nx
import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter, FuncFormatter, NullLocator
from PIL import Image

from benchmarks.paper.trials import Costs
from routing.arrays import Floats

INK, SOFT_INK, LINE, ACCENT = "#161a2e", "#565c72", "#e3e5ec", "#3d3ae6"
LOOKS = {
    "DT": (ACCENT, "o"),
    "Dijkstra": ("#e07412", "s"),
    "FIFO": ("#a9aebd", "^"),
    "FILO": (SOFT_INK, "v"),
    "Bellman-Ford": ("#0d9aa6", "D"),
}
PAPER_MEAN_ITERATIONS = {"DT": 500, "Dijkstra": 3_000, "FIFO": 8_000, "FILO": 11_000, "Bellman-Ford": 14_000}
MEASURES = ("Iterations", "CPU time, ms")
"""In the order of `Costs`."""

_Drawing = Callable[..., None]
_PLAIN_NUMBERS = FuncFormatter(lambda value, _: EngFormatter(sep="")(value) if value >= 1 else f"{value:g}")
styled: Callable[[_Drawing], _Drawing] = mpl.rc_context(
    {
        "figure.constrained_layout.h_pad": 0.1,
        "figure.constrained_layout.w_pad": 0.12,
        "font.size": 9.5,
        "text.color": INK,
        "axes.edgecolor": LINE,
        "axes.labelcolor": SOFT_INK,
        "axes.titlelocation": "left",
        "axes.titleweight": "bold",
        "axes.titlesize": 10.5,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.spines.left": False,
        "axes.axisbelow": True,
        "grid.color": LINE,
        "legend.frameon": False,
        "xtick.color": SOFT_INK,
        "ytick.color": SOFT_INK,
        "xtick.major.size": 0,
        "ytick.major.size": 0,
    }
)


@styled
def draw_map(small: "nx.Graph[int]", credit: str, path: Path) -> None:
    figure = Figure((9, 4.6), layout="constrained")
    axes = figure.subplots()
    place = {node: (data["lon"], data["lat"]) for node, data in small.nodes(data=True)}
    for one, other in small.edges:
        axes.plot(*zip(place[one], place[other], strict=True), color="#9496ea", linewidth=1.2)
    lon, lat = np.transpose(list(place.values()))
    axes.scatter(lon, lat, s=26, color=ACCENT, edgecolors="white", zorder=3)
    axes.set_aspect(1 / math.cos(math.radians(lat.mean())), adjustable="datalim")
    axes.set_axis_off()
    axes.set_title(f"{len(small)} nodes, {2 * small.number_of_edges()} edges")
    axes.text(0, 0, credit, transform=axes.transAxes, color=SOFT_INK, size=8, parse_math=False)
    save(figure, path)


@styled
def draw_averages(costs: dict[str, Costs], path: Path) -> None:
    """Draw every question as a dot, under our mean and the paper's."""
    figure = Figure((9, 3.4), layout="constrained")
    panels = figure.subplots(1, 2, sharey=True)
    for axes, title, values in zip(panels, MEASURES, _by_measure(costs), strict=True):
        for row, (name, each) in enumerate(values.items()):
            spread = row + np.linspace(-0.2, 0.2, each.size)
            axes.scatter(each, spread, s=12, color=LOOKS[name][0], alpha=0.6, linewidths=0)
        means = [each.mean() for each in values.values()]
        axes.plot(
            means, range(len(means)), "|", color=INK, markersize=22, markeredgewidth=2, label="Our mean"
        )
        axes.set(xscale="log", title=title)
        axes.xaxis.set(major_formatter=_PLAIN_NUMBERS, minor_locator=NullLocator())
        axes.grid(axis="x")
    paper = [PAPER_MEAN_ITERATIONS[name] for name in costs]
    panels[0].plot(paper, range(len(paper)), "o", color=INK, mfc="white", mew=1.5, label="The paper's mean")
    panels[0].set_yticks(range(len(costs)), list(costs), color=INK)
    panels[0].set_ylim(len(costs) - 0.5, -0.5)
    figure.legend(
        *panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=2, markerscale=0.7
    )
    save(figure, path)


def draw_pairs(costs: dict[str, Costs], pair_count: int, path: Path) -> None:
    """Draw the costliest limit of each pair, as the paper's figure 3 does."""
    worst = [
        {name: each.reshape(pair_count, -1).max(axis=1) for name, each in values.items()}
        for values in _by_measure(costs)
    ]
    _draw_series(worst, "Pair, at its costliest limit", "none", path)


def draw_growth(costs: dict[str, Costs], label: str, path: Path) -> None:
    means = [{name: each.mean(axis=0) for name, each in values.items()} for values in _by_measure(costs)]
    _draw_series(means, label, "solid", path)


def _by_measure(costs: dict[str, Costs]) -> list[dict[str, Floats]]:
    return [{name: each[measure] for name, each in costs.items()} for measure in range(len(MEASURES))]


@styled
def _draw_series(series: list[dict[str, Floats]], label: str, line_style: str, path: Path) -> None:
    figure = Figure((9, 3.6), layout="constrained")
    for axes, title, values in zip(figure.subplots(1, 2), MEASURES, series, strict=True):
        for name, each in values.items():
            colour, marker = LOOKS[name]
            steps = range(1, len(each) + 1)
            weight = {"linewidth": 2.4, "zorder": 3} if colour == ACCENT else {"linewidth": 1.3}
            axes.plot(steps, each, color=colour, marker=marker, ms=5.5, ls=line_style, label=name, **weight)
        axes.set(yscale="log", title=title, xlabel=label, xticks=steps)
        axes.yaxis.set(major_formatter=_PLAIN_NUMBERS, minor_locator=NullLocator())
        axes.grid(axis="y")
    figure.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=len(LOOKS))
    save(figure, path)


def save(figure: Figure, path: Path) -> None:
    """A palette keeps the file small."""
    drawn = io.BytesIO()
    figure.savefig(drawn, format="png", dpi=160)
    Image.open(drawn).convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE).save(path, optimize=True)
