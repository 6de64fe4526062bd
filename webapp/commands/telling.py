"""What a command says beside its answer."""

import click


def tell(sentence: str) -> None:
    """Print one line on standard error, where it cannot spoil the output."""
    click.echo(" ".join(sentence.split()), err=True)
