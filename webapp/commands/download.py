"""`dtroute download`."""

import sys

import click

from routing.errors import InputError
from routing.networks import PRESETS, is_taken, quoted
from routing.networks.download import Area, Place, parse_box, preset_area, search_areas
from routing.networks.jobs import Job, download

STEPS = {
    "queued": "Waiting for another download to finish: Overpass allows one at a time.",
    "resuming": "Part {part} of {total} is left from an earlier try.",
    "downloading": "Downloading {name} from {server}: part {part} of {total}.",
    "scenery": "Downloading places and scenery from {server}: part {part} of {total}.",
    "waiting": "{server} is busy. Asking again in {wait_s} s.",
    "retrying": "{server} gave no whole answer. Asking again in {wait_s} s.",
    "building": "Building the network.",
}


def show_progress(job: Job) -> None:
    if job.step in STEPS:
        click.echo(STEPS[job.step].format(**vars(job), part=job.done + 1))


@click.command("download")
@click.argument("place", nargs=-1)
@click.option("--box", metavar="SOUTH,WEST,NORTH,EAST", help="Download this box, in place of PLACE.")
@click.option("--match", type=click.IntRange(1), metavar="N", help="Which of several matching places.")
@click.option("--name", help="What to store it as. The default is the place's name.")
@click.option("--overwrite", is_flag=True, help="Replace a stored network of that name.")
def command(
    place: tuple[str, ...], box: str | None, match: int | None, name: str | None, overwrite: bool
) -> None:
    """Download and store the roads of PLACE: a name to search for, or the preset `chongming`."""
    if bool(place) == (box is not None):
        raise InputError("Give either a PLACE or --box SOUTH,WEST,NORTH,EAST.")
    query = " ".join(place)
    if match and (box is not None or query in PRESETS):
        click.echo("--match is not used, as no place is searched for.", err=True)
    if box is not None:
        area = parse_box(box)
    elif query in PRESETS:
        area = preset_area(query)
    else:
        area = _choose(search_areas(query, offline=False), match)

    if name is None and query in PRESETS and is_taken(query) and not overwrite:
        click.echo(f"{query} is stored already. --overwrite downloads it again.")
        return
    name = area.name if name is None else name
    report = download(area, name, offline=False, overwrite=overwrite, watch=show_progress)
    click.echo("\n".join([*report.describe(), f"Stored. Open it with: dtroute serve {quoted(name)}"]))


def _choose(matches: list[tuple[Place, Area]], number: int | None) -> Area:
    """List the matches, and take the one asked for or the only one. Otherwise ask."""
    if number and number > len(matches):
        raise InputError(f"There is no match {number}: the search found {len(matches)}.")
    for index, (place, area) in enumerate(matches, 1):
        if number in (None, index):
            size_km2 = f"{area.size_km2:,.{0 if area.size_km2 >= 10 else 2}f}"
            line = f"{index}. {place.address} ({place.kind}, {size_km2} km²)"
            click.echo("".join(character for character in line if character.isprintable()))
    if number is None and len(matches) > 1:
        if not sys.stdin.isatty():
            raise InputError(f"{len(matches)} places match: choose one with --match N.")
        number = click.prompt("Which one", default=1, type=click.IntRange(1, len(matches)))
    return matches[(number or 1) - 1][1]
