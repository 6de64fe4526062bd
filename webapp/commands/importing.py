"""`dtroute import`."""

from pathlib import Path

import click

from routing.errors import InputError
from routing.home import data_folder, require_writable
from routing.networks import (
    BUILT_IN,
    PRESETS,
    NameTakenError,
    ReadOptions,
    checked_name,
    quoted,
    read_network,
    save_network,
)


def _pairs(_: click.Context, option: click.Parameter, values: tuple[str, ...]) -> dict[str, str]:
    pairs = [value.partition("=") for value in values]
    if not all(key.strip() and value.strip() for key, _, value in pairs):
        raise click.BadParameter(f"write {option.metavar}.")
    return {key.strip(): value.strip() for key, _, value in pairs}


@click.command("import")
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--name", help="What to call the network. The default is the file's name, or the preset's.")
@click.option("--overwrite", is_flag=True, help="Replace a stored network of that name.")
@click.option("--box", metavar="SOUTH,WEST,NORTH,EAST", help="Keep only the roads in this box.")
@click.option("--area", type=click.Choice(PRESETS), help="Keep only the roads of this preset.")
@click.option("--layer", help="The layer of a GeoPackage, or the shapefile in a zip.")
@click.option("--crs", help="The coordinate system, as in EPSG:32651, if the file's is missing or wrong.")
@click.option("--swap-axes", is_flag=True, help="The file has latitude before longitude.")
@click.option("--encoding", help="The encoding of a shapefile's text, as in GBK.")
@click.option(
    "--column",
    "columns",
    metavar="TAG=COLUMN",
    multiple=True,
    callback=_pairs,
    help="Read a tag from another column, as in maxspeed=SPEED. Repeat it for more.",
)
@click.option(
    "--class",
    "classes",
    metavar="VALUE=HIGHWAY",
    multiple=True,
    callback=_pairs,
    help="Say what one of the file's road classes is, as in arterial=primary. Repeat it for more.",
)
def command(
    file: Path,
    name: str | None,
    overwrite: bool,
    box: str | None,
    area: str | None,
    layer: str | None,
    crs: str | None,
    swap_axes: bool,
    encoding: str | None,
    columns: dict[str, str],
    classes: dict[str, str],
) -> None:
    """Store the roads of an OSM, GraphML, GeoPackage, shapefile, JSON or GeoParquet file."""
    outline = None
    if area and box is not None:
        raise InputError("Give either --box or --area, not both.")
    if area or box is not None:
        from routing.networks.download import parse_box, preset_area

        outline = (preset_area(area) if area else parse_box(box or "")).outline
    name = area if name is None else name
    options = ReadOptions(
        layer=layer,
        crs=crs,
        swap_axes=swap_axes,
        encoding=encoding,
        columns=columns,
        classes=classes,
        outline=outline,
    )
    require_writable(data_folder())
    network, report = read_network(file, name=None if name is None else checked_name(name), options=options)
    try:
        network = save_network(network, report, overwrite=overwrite)
    except NameTakenError:
        advice = "" if network.name == BUILT_IN else ", or replace it with --overwrite"
        raise NameTakenError(f"The name {network.name!r} is taken: give another --name{advice}.") from None
    click.echo("\n".join(report.describe()))
    click.echo(f"Stored. To see it: dtroute serve {quoted(network.name)}")
