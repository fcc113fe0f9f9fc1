import compileall
import gc
import os
import platform
from collections.abc import Callable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from benchmarks import processes, records, window
from benchmarks.figures import HEAD, Figure
from benchmarks.offices import sample
from desktop.cli import OBJECTS_BETWEEN_COLLECTIONS

_ROOT = Path(__file__).parents[1]
_GROUPS = ("start", "packet", "window", "payment", "bulk", "exchange")


@click.command()
@click.option(
    "--sizes", nargs=2, type=click.IntRange(1_000), default=(5_000, 50_000), show_default=True
)
@click.option(
    "--keep",
    type=click.Path(path_type=Path),
    default=_ROOT / "build" / "samples",
    help="Where the samples are kept between runs.",
)
@click.option("--only", type=click.Choice(_GROUPS), multiple=True)
def main(sizes: tuple[int, int], keep: Path, only: tuple[str, ...]) -> None:
    """Measure each figure beside its baseline, and print a Markdown table. It needs Linux."""
    os.chdir(_ROOT)
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    for package in ("desktop", "office", "db", "forms", "rules", "resources"):
        compileall.compile_dir(package, quiet=1)  # as any installation does
    keep.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=keep) as name:
        scratch = Path(name)
        small, large = (sample(size, keep, scratch) for size in sizes)
        groups: dict[str, Callable[[], Iterator[Figure]]] = {
            "start": lambda: processes.start(large),
            "packet": lambda: processes.packet(large, scratch),
            "window": lambda: window.measure(small, large),
            "payment": lambda: records.payment(large),
            "bulk": lambda: records.bulk(small, large, scratch),
            "exchange": lambda: records.exchanges(small, large, scratch),
        }
        machine = f"{os.cpu_count()} cores, Python {platform.python_version()}"
        click.echo(f"{large.accounts:,} accounts, {machine}\n\n{HEAD}")
        for group in only or _GROUPS:
            for figure in groups[group]():
                click.echo(figure.row)


main()
