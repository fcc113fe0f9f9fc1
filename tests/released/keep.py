"""Keeps a release's public names and its code, for every later Tapbook to be tested against.

    python -m tests.released.keep

Run it once at each release, on the release's commit. What it wrote is never edited.
"""

import subprocess
from pathlib import Path

from installer import product
from tests.released.names import public_names

if __name__ == "__main__":
    folder = Path(__file__).parent
    names, code = folder / f"{product.VERSION}.txt", folder / f"{product.VERSION}.zip"
    if names.exists():
        raise SystemExit(f"Release {product.VERSION} is kept already. Raise the version first.")
    names.write_text("".join(f"{line}\n" for line in public_names()), encoding="utf-8")
    subprocess.run(["git", "archive", "-9", "-o", code, "HEAD", *product.PACKAGES], check=True)
    print(names, code, sep="\n")
