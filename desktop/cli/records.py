"""Commands that make or check a data folder. `office` is loaded only when one of them runs."""

from contextlib import closing
from pathlib import Path

import click

from desktop.cli.options import COUNT, data_folder, data_option
from rules.tariff.reading import tariff_text


@click.command()
@data_option
@click.option("--tariff", required=True, metavar="ID_OR_FILE")
@click.option("--sample", type=COUNT, help="Add this many made-up accounts and their history.")
def init(tariff: str, sample: int | None) -> None:
    """Make a new data folder."""
    from office.samples import set_up_sample
    from office.settings import set_up_office

    folder, text = data_folder(), tariff_text(tariff)
    with closing(
        set_up_sample(folder, text, sample) if sample else set_up_office(folder, text)
    ) as office:
        made_up = f", with {sample:,} made-up accounts" if sample else ""
        click.echo(f"Set up {office.profile.name} in {folder}{made_up}.")


@click.command()
@data_option
def check() -> int:
    """Verify the file, the change log and the books."""
    from office.desk import check_records, open_office

    with closing(open_office(data_folder())) as office:
        problems = check_records(office)
    for problem in problems:
        click.echo(problem, err=True)
    if not problems:
        click.echo("The file, the change log and the books are sound.")
    return 1 if problems else 0


@click.command("sample-forms")
@data_option
@click.argument("folder", metavar="DIR", type=click.Path(file_okay=False, path_type=Path))
@click.option("--tariff", metavar="ID_OR_FILE")
def write_sample_forms(folder: Path, tariff: str | None) -> None:
    """Write every form, filled for a made-up applicant."""
    from office.sample_forms import sample_forms
    from office.samples import sample_tariff

    pdfs = sample_forms(tariff_text(tariff) if tariff else sample_tariff())
    folder.mkdir(parents=True, exist_ok=True)
    for name, pdf in pdfs.items():
        path = folder / f"{name}.pdf"
        path.write_bytes(pdf)
        click.echo(path)


COMMANDS = (init, check, write_sample_forms)
