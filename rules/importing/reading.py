"""Every row of the file read, with all that is wrong or worth knowing."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal

from rules.core.errors import BadInput
from rules.core.meter_size import size_label
from rules.core.money import dollars, total
from rules.core.text import counted
from rules.importing.cells import read_money
from rules.importing.columns import Matches, matching_notices, matching_problems
from rules.importing.footers import AMOUNTS, is_footer, only_amounts
from rules.importing.grid import Grid
from rules.importing.remarks import Remark
from rules.importing.rows import Listed, RowReader, Setting
from rules.released_names import keep_released_names

keep_released_names(__name__)


@dataclass(frozen=True)
class ListReading:
    listed: list[Listed]
    remarks: list[Remark]


def total_held(listed: Iterable[Listed], item: str) -> Decimal:
    return total(held.amount for each in listed for held in each.held if held.item == item)


def read_rows(
    grid: Grid, matches: Matches, setting: Setting, reached: Callable[[int], None]
) -> ListReading:
    if problems := matching_problems(grid.headings, matches):
        raise BadInput(" ".join(problems))
    listed: list[Listed] = []
    remarks = [*grid.remarks, *matching_notices(grid.headings, matches)]
    sizeless = 0
    for done, row in enumerate(grid.rows):
        reached(done)
        cells = {detail: cell for detail, cell in zip(matches, row.cells, strict=True) if detail}
        is_last = row is grid.rows[-1]
        if is_footer(cells, row.cells) or (is_last and _is_bare_total(cells, listed)):
            doubts = _differences(cells, listed) if is_last else []
            text = " ".join(["It is a total or a footer, so it is left out.", *doubts])
            remarks.append(Remark(row.number, text))
            continue
        if shape := grid.misshapen.get(row.number):
            remarks.append(shape)
            if shape.is_problem:
                continue
        reader = RowReader(row.number, cells, setting)
        if found := reader.listed():
            listed.append(found)
            sizeless += reader.lacks_size
        remarks += reader.remarks
    if not listed and not any(remark.is_problem for remark in remarks):
        raise BadInput("The file has headings, but no customers under them.")
    return ListReading(listed, remarks + _blanks(listed, sizeless, setting))


def _is_bare_total(cells: Mapping[str, str], listed: list[Listed]) -> bool:
    return only_amounts(cells) and any(cells.values()) and not _differences(cells, listed)


def _differences(cells: Mapping[str, str], listed: list[Listed]) -> list[str]:
    found = []
    for item in AMOUNTS:
        with suppress(BadInput):
            stated, added = read_money(cells.get(item, "")), total_held(listed, item)
            if stated != added:
                found.append(f"It says {dollars(stated)}, but the {item}s are {dollars(added)}.")
    return found


def _blanks(listed: list[Listed], sizeless: int, setting: Setting) -> list[Remark]:
    standard = size_label(setting.standard_meter)
    counts = {
        f"No meter size in {{}}: the standard {standard} is recorded.": sizeless,
        "No account number in {}: Tapbook gives its own.": sum(
            not each.account.number for each in listed
        ),
        "No subdivision or water system in {}: the general rates apply.": sum(
            setting.has_areas and not each.location.area for each in listed
        ),
    }
    return [Remark(0, text.format(counted(n, "row"))) for text, n in counts.items() if n]
