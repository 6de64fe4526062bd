"""Predicted against real times."""

from pathlib import Path

from matplotlib.figure import Figure
from matplotlib.ticker import NullLocator

from benchmarks.paper.plots import ACCENT, INK, save, styled
from routing.calibration.scoring import Score

MINUTES = (1, 2, 5, 10, 20, 40)


@styled
def draw(places: dict[str, tuple[Score, Score]], path: Path) -> None:
    """Each place has its score at the speed limits, and under the model."""
    figure, limits = Figure((13, 3.9), layout="constrained"), (0.6, 60)
    for axes, (title, scores) in zip(figure.subplots(1, len(places)), places.items(), strict=True):
        for score, name, colour in zip(scores, ("Speed limits", "Model"), ("#e07412", ACCENT), strict=True):
            label = f"{name}: {score.median_error:.0%} median error"
            axes.scatter(score.real_s / 60, score.typical_s / 60, 6, colour, alpha=0.4, lw=0, label=label)
        axes.plot(limits, limits, color=INK, linewidth=0.8)
        axes.set(
            xscale="log",
            yscale="log",
            xlim=limits,
            ylim=limits,
            aspect=1,
            title=title.replace("-", " ").title(),
        )
        axes.set(xlabel="Real time, min", ylabel="Predicted time, min")
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_ticks(MINUTES, map(str, MINUTES))
            axis.set_minor_locator(NullLocator())
        axes.grid()
        axes.legend(loc="upper left", markerscale=3, fontsize="small")
    save(figure, path)
