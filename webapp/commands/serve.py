"""`dtroute serve`."""

import webbrowser

import click

from routing.networks import open_network
from webapp.app import create_app
from webapp.commands.download import show_progress
from webapp.commands.telling import tell
from webapp.server import (
    checked_origins,
    is_loopback,
    listen,
    log_to_standard_error,
    own_url,
    presenter_token,
    printable,
    serve,
    urls_for_others,
    worker_count,
)
from webapp.tile_server import SETTING, choose_tile_server


@click.command("serve")
@click.argument("network", required=False)
@click.option("--host", default="127.0.0.1", show_default=True, help="0.0.0.0 lets other machines in.")
@click.option("--port", type=click.IntRange(0, 65535), default=8000, show_default=True, help="0 picks any.")
@click.option("--shared", is_flag=True, help="Ask for the token on loopback too, as a proxy needs.")
@click.option("--no-browser", is_flag=True, help="Do not open the map in a browser.")
@click.option("--offline", is_flag=True, help="Contact no other host, from the server or from the page.")
@click.option(
    "--tiles",
    metavar="URL",
    help=f"A tile server, as https://HOST/{{z}}/{{x}}/{{y}}.png, or none. "
    f"The default is {SETTING}, or OpenStreetMap's.",
)
@click.option(
    "--allow-origin",
    metavar="ORIGIN",
    multiple=True,
    help="Let the pages of a site read the API, as in http://localhost:3000. Repeat it for more, or give *.",
)
@click.option("--workers", type=click.IntRange(1, 64), help="Processes. The default on Linux is one a core.")
def command(
    network: str | None,
    host: str,
    port: int,
    shared: bool,
    no_browser: bool,
    offline: bool,
    tiles: str | None,
    allow_origin: tuple[str, ...],
    workers: int | None,
) -> None:
    """Serve the map. NETWORK is a stored name, a preset or a file; the default is built in."""
    choose_tile_server(tiles, offline=offline)  # a bad address is told at once
    origins, workers = checked_origins(allow_origin), worker_count(workers)
    with listen(host, port) as trial:  # a port in use is told at once, not after the network has loaded
        token = presenter_token() if shared or not is_loopback(trial.getsockname()[0]) else None
    opened = open_network(network, offline=offline, watch=show_progress, tell=tell)
    click.echo(f"Preparing {opened.name}. The first start also compiles the search, which takes a while.")
    log_to_standard_error(token)
    app = create_app(opened, offline=offline, token=token, tiles=tiles, allow_origins=origins)

    listener = listen(host, port)
    address, port = listener.getsockname()[:2]
    url = own_url(address, port)
    click.echo(f"Serving {opened.name} at {url} (Ctrl+C stops it)")
    if token:
        others = urls_for_others(address, port)
        for other_url in others:
            click.echo(f"Others can open {other_url}")
        url = others[0] if others else url  # so that the links which the presenter shares work for others
        click.echo(f"Keep the presenter's link to yourself: {url}#token={printable(token)}")
    if not no_browser:
        webbrowser.open(f"{url}#token={token}" if token else url)
    serve(app, listener, workers)
