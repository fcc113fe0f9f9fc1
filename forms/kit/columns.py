"""Column widths that suit what is in them, and plain text wrapped to a width."""

from collections.abc import Iterable, Sequence

from reportlab.pdfbase.pdfmetrics import stringWidth

from forms.kit.styles import BOLD, REGULAR, WIDTH

GUTTER = 9
_SIZES = (9.5, 9.0, 8.5, 8.0)
_LONGEST_WHOLE_WORD = 9  # in multiples of the type size; a longer word may be broken
_ROUNDING = 0.01


def fit_columns(
    titles: Sequence[str], rows: Sequence[Sequence[str]], last: Sequence[str], right: Sequence[bool]
) -> tuple[float, list[float]]:
    """The type size and the widths. Type shrinks, then text wraps. A figure is never broken."""
    room = WIDTH - GUTTER * (len(titles) - 1)
    least, wanted = [], []
    for n, title in enumerate(titles):
        cells, foot = {row[n] for row in rows}, last[n : n + 1]
        whole = max(_widest(cells, REGULAR), _widest(foot, BOLD), _widest(title.split(), BOLD), 1)
        words = max(_widest(_words(cells), REGULAR), _widest(_words([title, *foot]), BOLD), 1)
        wanted.append(whole)
        least.append(whole if right[n] else min(words, _LONGEST_WHOLE_WORD))
    size = next((size for size in _SIZES if sum(wanted) * size <= room), _SIZES[-1])
    size = min(size, room / sum(least))
    roomy = [max(w, stringWidth(t, BOLD, 1)) for w, t in zip(wanted, titles, strict=True)]
    widths = _grown(_grown(least, wanted, room / size), roomy, room / size)
    return size, [room * width / sum(widths) for width in widths]


def wrapped(text: str, font: str, size: float, width: float) -> list[str]:
    def fits(line: str) -> bool:
        return stringWidth(line, font, size) <= width + _ROUNDING

    if fits(text):
        return [text]
    lines: list[str] = []
    for word in text.split():
        if lines and fits(f"{lines[-1]} {word}"):
            lines[-1] += f" {word}"
        elif fits(word):
            lines.append(word)
        else:
            lines.append(word[0])
            for letter in word[1:]:
                if fits(lines[-1] + letter):
                    lines[-1] += letter
                else:
                    lines.append(letter)
    return lines


def _words(texts: Iterable[str]) -> set[str]:
    return {word for text in texts for word in text.split()}


def _widest(texts: Iterable[str], font: str) -> float:
    return max((stringWidth(text, font, 1) for text in texts), default=0)


def _grown(widths: Sequence[float], wanted: Sequence[float], room: float) -> list[float]:
    """The spare room is shared evenly, and what one column does not want goes to the others."""
    grown, spare = list(widths), max(room - sum(widths), 0)
    by_need = sorted(range(len(widths)), key=lambda n: wanted[n] - widths[n])
    for done, n in enumerate(by_need):
        more = min(wanted[n] - widths[n], spare / (len(widths) - done))
        grown[n] += more
        spare -= more
    return grown
