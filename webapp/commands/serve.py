"""`dtroute serve`."""

import errno
import logging
import socket
import webbrowser

import click
from waitress.server import create_server

from routing.errors import InputError
from routing.roads.opening import open_network
from webapp.app import create_app
from webapp.commands.download import show_progress

THREADS = 8


@click.command("serve")
@click.argument("network", required=False)
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option("--port", type=click.IntRange(0, 65535), default=8000, show_default=True, help="0 picks any.")
@click.option("--no-browser", is_flag=True, help="Do not open the map in a browser.")
@click.option("--offline", is_flag=True, help="Contact no other host, from the server or from the page.")
def command(network: str | None, host: str, port: int, no_browser: bool, offline: bool) -> None:
    """Serve the map. NETWORK is a stored name, a preset or a file; the default is built in."""
    _listen(host, port).close()  # a port in use is told at once, not after the network has loaded
    opened = open_network(network, offline=offline, watch=show_progress)
    click.echo(f"Preparing {opened.name}. The first start also compiles the search, which takes a while.")
    app = create_app(opened, offline=offline)

    listener = _listen(host, port)
    server = create_server(app, sockets=[listener], threads=THREADS, ident="dtroute")
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    url = _url(host, listener.getsockname()[1])
    click.echo(f"Serving {opened.name} at {url} (Ctrl+C stops it)")
    if not no_browser:
        webbrowser.open(url)
    server.run()


def _listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise InputError(f"Port {port} is in use: choose another with --port.") from None
        raise InputError(f"Cannot listen on {host}, port {port}: {error.strerror}.") from None


def _url(host: str, port: int) -> str:
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"
