"""`dtroute networks`."""

from pathlib import Path

import click

from routing.errors import InputError
from routing.home import require_writable
from routing.networks import BUILT_IN, StoredNetwork, open_network, remove_network, stored_networks
from webapp.commands.telling import tell


@click.group("networks", invoke_without_command=True)
@click.pass_context
def command(context: click.Context) -> None:
    """List, remove or export the stored networks."""
    if context.invoked_subcommand is None:
        context.invoke(list_them)


@command.command("list")
def list_them() -> None:
    """List the networks. This is the default."""
    # The name comes last, as only a terminal knows how wide it is in another script.
    click.echo(f"{'roads':>12}{'junctions':>11}{'size':>10}  {'stored':10}  name")
    click.echo(f"{'':33}  {'built in':10}  {BUILT_IN}")
    for entry in stored_networks():
        click.echo(_row(entry))


def _row(entry: StoredNetwork) -> str:
    size = f"{entry.size_bytes / 1e6:7.1f} MB"
    if entry.about is None:
        return f"{'':23}{size}  {'unreadable':10}  {entry.name}\n  {entry.problem}"
    report, day = entry.about.report, entry.about.saved_at.astimezone().date()
    return f"{report.length_km:9,.0f} km{report.junctions:11,}{size}  {day}  {entry.name}"


@command.command()
@click.argument("name")
def remove(name: str) -> None:
    """Remove a stored network."""
    remove_network(name)
    click.echo(f"Removed {name}.")


@command.command()
@click.argument("network")
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@click.option("--overwrite", is_flag=True, help="Replace the file if it exists.")
def export(network: str, file: Path, overwrite: bool) -> None:
    """Write NETWORK to FILE: a .gpkg, or a .graphml that osmnx loads."""
    from routing.networks.exporting import export_network

    if file.exists() and not overwrite:
        raise InputError(f"{file} exists: choose another name, or replace it with --overwrite.")
    require_writable(file.parent)
    export_network(open_network(network, tell=tell), file)
    click.echo(
        f"Wrote {file}. The format holds no turn restrictions, and no rules for some hours or vehicles, "
        "so routes on it may break them."
    )
