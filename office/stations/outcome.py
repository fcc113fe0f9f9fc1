"""What came and went in an exchange, in plain words."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from db.log import Action
from rules.core.text import counted, listed
from rules.safety.permissions import Permission

_THINGS: dict[str, str] = {permission: permission.counted_as for permission in Permission}


def in_words(actions: Iterable[Action]) -> str:
    """`2 payments and 1 other change`."""
    things = Counter(_THINGS.get(action.name, "") for action in actions)
    rest = things.pop("", 0)
    named = [counted(count, thing) for thing, count in things.most_common()]
    return listed(named + ([counted(rest, "other change" if named else "change")] if rest else []))


@dataclass(frozen=True)
class Exchanged:
    came: list[Action]
    went: list[Action]
    waiting: list[str]  # the names of packets
    refused: list[str]  # a sentence for each
    needs_a_look: bool = False  # a retired computer's packets are refused as a matter of course
    to_upgrade: tuple[str, ...] = ()  # the letters of computers that have an older Tapbook
    needs_upgrading: bool = False  # another computer has a newer one

    @property
    def lines(self) -> list[str]:
        """All but the refusals."""
        letters = sorted({action.station for action in self.came})
        came = [
            f"Came from {letter}: {in_words(a for a in self.came if a.station == letter)}."
            for letter in letters
        ]
        went = f"Went out: {in_words(self.went)}." if self.went else "Nothing new had to go out."
        early = (
            f"{counted(len(self.waiting), 'packet')} came ahead of an earlier one, "
            "and will be taken in once that is here."
        )
        older = [
            f"Computer {letter} has an older Tapbook, and cannot read this until it is upgraded."
            for letter in self.to_upgrade
        ]
        return [*(came or ["Nothing new came."]), went, *([early] if self.waiting else []), *older]
