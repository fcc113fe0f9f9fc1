"""Wrapping the frozen folder as a Debian package."""

import hashlib
import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

from installer.building.tools import files_in, run, size_of
from installer.product import COMMAND_PROGRAM, ICON, LIBRARIES, NOTICES, RECIPES, SUMMARY, VERSION

HOME = "usr/lib/tapbook"

_MAINTAINER = "Tapbook maintainers <maintainers@tapbook.invalid>"
_DESCRIPTION = """\
 Takes service applications and payments, quotes from the utility's own tariff,
 prints the forms, and records inspections and meter tests. It needs no network.
 Removing it leaves each user's records, in ~/.local/share/Tapbook."""


def build_deb(folder: Path, into: Path) -> Path:
    architecture = run(["dpkg", "--print-architecture"]).strip()
    output = into / f"tapbook_{VERSION}_{architecture}.deb"
    with TemporaryDirectory() as scratch:
        root = Path(scratch, "debian", "tapbook")
        _lay_out(folder, root)
        _describe(root, architecture)
        for path in (root, *root.rglob("*")):
            if not path.is_symlink():
                is_program = path.parent == root / HOME
                path.chmod(0o755 if path.is_dir() or is_program else 0o644)
        run(["dpkg-deb", "--root-owner-group", "-Zxz", "--build", root, output])
    return output


def _lay_out(folder: Path, root: Path) -> None:
    shutil.copytree(folder, root / HOME, symlinks=True)
    copies = {
        "usr/share/applications/tapbook.desktop": RECIPES / "tapbook.desktop",
        "usr/share/icons/hicolor/scalable/apps/tapbook.svg": ICON,
        "usr/share/doc/tapbook/copyright": folder / NOTICES / "README.txt",
    }
    links = {
        "usr/bin/tapbook": f"../lib/tapbook/{COMMAND_PROGRAM}",
        f"usr/share/doc/tapbook/{NOTICES}": f"../../../lib/tapbook/{NOTICES}",
    }
    for place in (*copies, *links):
        (root / place).parent.mkdir(parents=True, exist_ok=True)
    for place, source in copies.items():
        shutil.copyfile(source, root / place)
    for place, target in links.items():
        (root / place).symlink_to(target)


def _describe(root: Path, architecture: str) -> None:
    sums = [
        f"{hashlib.md5(file.read_bytes()).hexdigest()}  {file.relative_to(root)}\n"
        for file in files_in(root)
    ]
    (root / "DEBIAN").mkdir()
    fields = {
        "Package": "tapbook",
        "Version": VERSION,
        "Architecture": architecture,
        "Maintainer": _MAINTAINER,
        "Installed-Size": size_of(root) // 1024,
        "Depends": _depends(root),
        "Suggests": "cups",
        "Section": "misc",
        "Priority": "optional",
        "Description": f"{SUMMARY.removeprefix('The ')}\n{_DESCRIPTION}",
    }
    control = "".join(f"{name}: {value}\n" for name, value in fields.items())
    (root / "DEBIAN/control").write_text(control, "utf-8")
    (root / "DEBIAN/md5sums").write_text("".join(sums), "utf-8")


def _depends(root: Path) -> str:
    """The packages, and least versions, of the system libraries that the binaries link to."""
    binaries = [file for file in files_in(root / HOME) if _is_binary(file)]
    (root.parent / "control").touch()  # dpkg-shlibdeps runs only in a source tree.
    command = ["dpkg-shlibdeps", "-O", "--ignore-missing-info", f"-l{root / HOME / LIBRARIES}"]
    found = run([*command, *binaries], folder=root.parent.parent)
    return found.strip().removeprefix("shlibs:Depends=")


def _is_binary(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(4) == b"\x7fELF"
