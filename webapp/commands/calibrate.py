"""`dtroute calibrate`."""

import sys
from pathlib import Path

import click

from routing.calibration import LEAST_TO_SCORE, Calibration, calibrate
from routing.home import data_folder, require_writable
from routing.networks import open_network, quoted
from routing.roads import Datum
from routing.tables import file_bytes
from routing.traffic import checked_model_name, save_model, saved_models
from webapp.commands.datum import datum_option
from webapp.commands.editing import EXISTING_FILE, column_option
from webapp.commands.telling import tell
from webapp.commands.times import warn

VERDICTS = {
    "better": "The fitted model is better than the default.",
    "no_better": "The fitted model is no better than the default, so you may as well keep the default.",
    "cannot_tell": f"With fewer than {LEAST_TO_SCORE} trips, dtroute cannot tell whether the model is "
    "better. It leans on the default.",
}


def _list_models(context: click.Context, _option: click.Parameter, is_asked: bool) -> None:
    if is_asked:
        lines = [f"{model_id}  {name}" for name, model_id in saved_models().items()]
        click.echo("\n".join(lines) or "No traffic model is stored.", err=not lines)
        context.exit()


@click.command("calibrate")
@click.argument("trips", type=EXISTING_FILE, nargs=-1, required=True)
@click.option("--network", help="A stored name, a preset or a file. The default is built in.")
@click.option("--name", required=True, help="What to store the model under, for --traffic.")
@click.option(
    "--list",
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_list_models,
    help="Print the stored models' ids and names, and exit.",
)
@column_option
@datum_option
def command(
    trips: tuple[Path, ...], network: str | None, name: str, columns: dict[str, str], datum: Datum | None
) -> None:
    """Fit travel times to your own trips.

    TRIPS are GPX tracks, or CSV or xlsx tables with the columns from, to, depart, and duration_s or arrive.
    A plan from `dtroute rounds` will do too, once its column real_arrival is filled in.
    """
    name = checked_model_name(name)
    require_writable(data_folder())
    roads, files = open_network(network, tell=tell), ((path.name, file_bytes(path)) for path in trips)
    # Off a terminal, the bar prints its label alone.
    with click.progressbar(length=100, label="Fitting", file=sys.stderr) as bar:
        result = calibrate(
            roads, files, lambda share: bar.update(int(100 * share) - bar.pos), columns=columns, datum=datum
        )
    warn(result.set_aside.warnings)
    _report(result)
    replaced = saved_models().get(name, result.model.id)
    save_model(result.model, name)
    click.echo(f"Stored as {result.model.id}. Use it with --traffic {quoted(name)}.")
    if replaced != result.model.id:
        click.echo(f"The model that had this name is kept as {replaced}.")


def _report(result: Calibration) -> None:
    click.echo(f"Trips: {result.used_count:,} used, {result.set_aside.counts.total():,} set aside.")
    for line in result.set_aside.lines():
        click.echo(f"  {line}")
    if result.after:
        title = f"On {len(result.after.real_s):,} held-out trips"
        click.echo(f"\n{title:28}median error   within the 90% time")
        for label, score in (("before (default)", result.before), ("after", result.after)):
            click.echo(f"  {label:26}{score.median_error:12.1%}{score.share_in_time:22.1%}")
    click.echo(f"\n{VERDICTS[result.verdict]}")
