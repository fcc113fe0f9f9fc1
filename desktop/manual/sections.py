"""Which section of the manual explains a screen or a dialog. Each names its own, as `manual`."""

from PySide6.QtWidgets import QWidget

from desktop.field.job_screen import JobScreen
from desktop.manual.pages import Section, section_at
from desktop.widgets.choice_fields import ButtonsField


def section_for(widget: QWidget) -> Section | None:
    """None for something of general use, such as a request to confirm."""
    by_view = getattr(widget, "manual_by_view", {})
    link = by_view.get(_view_of(widget)) or getattr(widget, "manual", None)
    return section_at(link) if link else None


def _view_of(widget: QWidget) -> str:
    if isinstance(widget, JobScreen):
        return widget.job.order.kind
    tabs = getattr(widget, "view", None)
    return str(tabs.value()) if isinstance(tabs, ButtonsField) else ""
