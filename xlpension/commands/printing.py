"""Tables in a terminal."""

from collections.abc import Sequence

import click


def print_table(rows: Sequence[Sequence[str]], left: Sequence[int] = (0,)) -> None:
    """Columns are set to the right, apart from those in `left`."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (c.ljust(widths[n]) if n in left else c.rjust(widths[n]) for n, c in enumerate(row))
        click.echo("  ".join(cells).rstrip())
