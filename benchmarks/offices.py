"""The sample offices that are measured."""

import os
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

from office.core.open_office import is_set_up
from office.samples.sample_office import sample_tariff, set_up_sample


@dataclass(frozen=True)
class Sample:
    accounts: int
    folder: Path  # a copy, which the benchmark may change

    @property
    def name(self) -> str:
        return f"at {self.accounts:,}"


def sample(accounts: int, kept: Path, scratch: Path) -> Sample:
    """A large one takes minutes to make, so it is kept."""
    made = kept / str(accounts)
    if not is_set_up(made):
        print(f"Making a sample of {accounts:,} accounts in {made}…", file=sys.stderr)
        set_up_sample(made, sample_tariff(), accounts).close()
    copy = shutil.copytree(made, scratch / str(accounts))
    if hasattr(os, "sync"):
        os.sync()  # or writing the copy out would slow the first commits that are timed
    return Sample(accounts, copy)
