"""Commands that make or check a data folder. `office` is loaded only when one of them runs."""

from contextlib import closing
from pathlib import Path

import click

from desktop.cli.options import COUNT, data_folder, data_option
from desktop.cli.signing_in import sign_in_if_needed, signed_in_office
from rules.core.errors import BadInput
from rules.core.text import listed
from rules.tariff.reading import tariff_text


@click.command()
@data_option
@click.option("--tariff", required=True, metavar="ID_OR_FILE")
@click.option("--sample", type=COUNT, help="Add this many made-up accounts and their history.")
def init(tariff: str, sample: int | None) -> None:
    """Make a new data folder."""
    from office.core.settings import set_up_office
    from office.samples.sample_office import set_up_sample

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
    from office.core.open_office import check_records

    with signed_in_office() as office:
        problems = check_records(office)
    for problem in problems:
        click.echo(problem, err=True)
    if not problems:
        click.echo("The file, the change log and the books are sound.")
    return 1 if problems else 0


@click.command()
@data_option
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
def backup(file: Path) -> None:
    """Write a verified copy of the records to a new file."""
    from office.safety.backups import write_backup

    with signed_in_office() as office:
        write_backup(office, file)
    click.echo(f"Backed up to {file}, and verified.")


@click.command()
@data_option
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@click.option("--next-receipt", type=COUNT, help="For when the present records cannot be read.")
def restore(file: Path, next_receipt: int | None) -> None:
    """Verify a backup and put it in place of the records, which are kept."""
    from office.safety.restoring import restore_backup

    done = restore_backup(data_folder(), file, sign_in_if_needed, next_receipt)
    click.echo(f"Restored. The next receipt is {done.next_receipt}.")
    if done.kept:
        click.echo(f"The file that it replaced is {done.kept}.")
    if not done.numbers_known:
        advice = "No payment is taken until the manager confirms that number, from Today."
        click.echo(advice, err=True)


@click.command("packet")
@data_option
@click.argument("application")
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
def write_packet(application: str, file: Path) -> None:
    """Write the packet of the application with that number, as one PDF."""
    from office.applications.papers import application_numbered, application_printouts
    from office.core.documents import joined, mark_handed_out

    if file.exists():
        raise BadInput(f"{file} already exists. Choose another name.")
    with signed_in_office() as office:
        wanted = [
            each
            for each in application_printouts(office, application_numbered(office, application))
            if each.wanted
        ]
        file.write_bytes(joined(wanted))
        mark_handed_out(office, wanted)
    click.echo(f"Wrote {listed([each.title for each in wanted])} to {file}.")


@click.command("sample-forms")
@data_option
@click.argument("folder", metavar="DIR", type=click.Path(file_okay=False, path_type=Path))
@click.option("--tariff", metavar="ID_OR_FILE")
def write_sample_forms(folder: Path, tariff: str | None) -> None:
    """Write every form, filled for a made-up applicant."""
    from office.samples.forms import sample_forms
    from office.samples.sample_office import sample_tariff

    pdfs = sample_forms(tariff_text(tariff) if tariff else sample_tariff())
    folder.mkdir(parents=True, exist_ok=True)
    for name, pdf in pdfs.items():
        path = folder / f"{name}.pdf"
        path.write_bytes(pdf)
        click.echo(path)


COMMANDS = (init, check, backup, restore, write_packet, write_sample_forms)
