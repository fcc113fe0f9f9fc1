"""What makes a form this utility's own: its letterhead and its wording."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from rules.core.utility import Profile
from rules.core.wording import Block, bundled_wording, wording_blocks


@dataclass(frozen=True)
class Stationery:
    profile: Profile
    logo: bytes | None = None
    wording: Mapping[str, str] = field(default_factory=dict)  # replacements, by key

    def blocks(self, key: str) -> list[Block]:
        return wording_blocks(self.wording.get(key) or bundled_wording(key), self.profile.name)
