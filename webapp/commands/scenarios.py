"""`dtroute scenarios`."""

import click

from routing.scenarios import ScenarioStore


@click.command("scenarios")
@click.option(
    "--clear-unnamed", is_flag=True, help="Delete those without a name. Links to them stop working."
)
def command(clear_unnamed: bool) -> None:
    """List the saved scenarios."""
    store = ScenarioStore()
    if clear_unnamed:
        click.echo(f"Unnamed scenarios deleted: {store.clear_unnamed():,}.")
        return
    lines = [f"{saved.id}  {saved.name}  (edits: {saved.edit_count:,})" for saved in store.saved()]
    click.echo("\n".join(lines) or "No scenario is saved. Make one with Edit on the map page.")
