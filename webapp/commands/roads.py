"""`dtroute roads`."""

from pathlib import Path

import click

from routing.networks import open_network
from routing.scenarios import roads_file
from routing.tables import FORMATS
from webapp.commands.editing import chosen_router, edit_options
from webapp.commands.output import OUTPUT_FILE, output_format, write_output
from webapp.commands.telling import tell


@click.command("roads")
@click.option("--network", help="A stored name, a preset or a file. The default is built in.")
@edit_options
@click.option("--output", "-o", type=OUTPUT_FILE, help="A .csv or .xlsx file. The default is to print CSV.")
def command(
    network: str | None,
    scenario: str | None,
    edits: tuple[Path, ...],
    columns: dict[str, str],
    output: Path | None,
) -> None:
    """List the roads with their speeds, as a table to edit and give to --edits."""
    form = output_format(output, FORMATS, inputs=[*edits, network])
    router = chosen_router(open_network(network, tell=tell), scenario, edits, columns)
    write_output(output, roads_file(router.network, router.scenario, form))
