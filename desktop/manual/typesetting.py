"""Markdown as a document in the window's type and colours."""

from collections.abc import Iterator

from PySide6.QtGui import (
    QPalette,
    QTextBlock,
    QTextBlockFormat,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextFrameFormat,
    QTextLength,
    QTextTable,
)
from PySide6.QtWidgets import QApplication

from desktop.theme import GAP, TIGHT, WIDE, tone_colour

_HEADING_PIXELS = {1: 26, 2: 20}
_SMALL_HEADING_PIXELS = 17
_BAR = "\N{DIVIDES}"  # Qt keeps the backslash of an escaped bar inside code in a table
_FEATURES = QTextDocument.MarkdownFeature


def typeset(document: QTextDocument, markdown: str) -> None:
    markdown = markdown.replace("\\|", _BAR)
    document.setMarkdown(markdown, _FEATURES.MarkdownDialectGitHub | _FEATURES.MarkdownNoHTML)
    document.setDocumentMargin(WIDE + TIGHT)
    document.setIndentWidth(WIDE + GAP)
    for block in blocks(document):
        _space(block)
    for cursor, style in runs(document):
        cursor.setCharFormat(_restyled(style, cursor.block()))
    for frame in document.rootFrame().childFrames():
        if isinstance(frame, QTextTable):
            _rule(frame)


def blocks(document: QTextDocument) -> Iterator[QTextBlock]:
    return map(document.findBlockByNumber, range(document.blockCount()))


def runs(document: QTextDocument) -> list[tuple[QTextCursor, QTextCharFormat]]:
    """Each stretch of one style, selected. A picture is a stretch of its own."""
    found = []
    for block in blocks(document):
        for run in block.textFormats():
            cursor = QTextCursor(document)
            cursor.setPosition(block.position() + run.start)
            end = cursor.position() + run.length
            cursor.setPosition(end, QTextCursor.MoveMode.KeepAnchor)
            found.append((cursor, QTextCharFormat(run.format)))
    return found


def _is_code(block: QTextBlock) -> bool:
    return block.blockFormat().hasProperty(QTextFormat.Property.BlockCodeFence)


def _space(block: QTextBlock) -> None:
    cursor, style = QTextCursor(block), block.blockFormat()
    style.setNonBreakableLines(False)
    if _is_code(block):
        style.setBottomMargin(0 if _is_code(block.next()) else WIDE)
        style.setBackground(QApplication.palette().brush(QPalette.ColorRole.AlternateBase))
    elif not cursor.currentTable():
        style.setTopMargin(WIDE + GAP if style.headingLevel() > 1 else 0)
        style.setBottomMargin(TIGHT + 2 if block.textList() else GAP + 2)
        style.setLineHeight(2, QTextBlockFormat.LineHeightTypes.LineDistanceHeight.value)
    cursor.setBlockFormat(style)


def _restyled(style: QTextCharFormat, block: QTextBlock) -> QTextCharFormat:
    if heading := block.blockFormat().headingLevel():
        style.clearProperty(QTextFormat.Property.FontSizeAdjustment)
        pixels = _HEADING_PIXELS.get(heading, _SMALL_HEADING_PIXELS)
        style.setProperty(QTextFormat.Property.FontPixelSize, pixels)
    elif style.fontFixedPitch() or _is_code(block):
        style.setProperty(QTextFormat.Property.FontPixelSize, 13)
    if style.isAnchor():
        style.setForeground(tone_colour("info"))
        style.setFontUnderline(True)
    return style


def _rule(table: QTextTable) -> None:
    palette, style = QApplication.palette(), table.format()
    style.setWidth(QTextLength(QTextLength.Type.PercentageLength, 100))
    style.setBorder(1)
    style.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
    style.setBorderBrush(palette.brush(QPalette.ColorRole.Dark))
    style.setBorderCollapse(True)
    style.setCellSpacing(0)
    style.setCellPadding(TIGHT + 2)
    style.setTopMargin(GAP)
    style.setBottomMargin(TIGHT)
    table.setFormat(style)
    for column in range(table.columns()):
        cell = table.cellAt(0, column)
        shaded = cell.format()
        shaded.setBackground(palette.brush(QPalette.ColorRole.AlternateBase))
        cell.setFormat(shaded)
