"""`--datum`, which several commands take."""

import click

from routing.roads import DATUMS, datum_named

datum_option = click.option(
    "--datum",
    metavar="|".join(DATUMS),
    callback=lambda _context, _option, name: None if name is None else datum_named(name),
    help="How positions are meant: gcj02 for Amap and Tencent, bd09 for Baidu. Answers are in WGS 84.",
)
