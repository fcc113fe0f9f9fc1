"""A report's photos, each with a caption."""

from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import QFileDialog, QLabel, QWidget

from desktop.widgets.basics import Button
from desktop.widgets.field import Field
from desktop.widgets.layout import clear, column, row
from desktop.widgets.typed_fields import TextField
from office.core.open_office import Office
from office.field.photos import add_photo, photo_bytes
from rules.core.errors import BadInput, StorageError
from rules.field.records import MOST_PHOTOS, Photo

_PICTURES = "Pictures (*.jpg *.jpeg *.png *.tif *.tiff *.webp)"


class PhotosField(Field):
    def __init__(self, office: Office, draft_id: str) -> None:
        self._office, self._draft_id = office, draft_id
        self._photos: list[tuple[str, TextField]] = []
        self._rows = column()
        holder = QWidget()
        column(self._rows, row(Button("Add photos…", self._choose), None), on=holder)
        super().__init__("Photos", holder)

    def _choose(self) -> None:
        """Every file that can be added is, and each that cannot is named."""
        refused = []
        for name in QFileDialog.getOpenFileNames(self, "Photos", "", _PICTURES)[0]:
            try:
                if len(self._photos) >= MOST_PHOTOS:
                    raise BadInput(
                        f"{Path(name).name} is not added: the most is {MOST_PHOTOS} photos."
                    )
                file = add_photo(self._office, self._draft_id, Path(name))
                if file not in dict(self._photos):
                    self.set_typed([*self.typed(), [file, ""]])
            except (BadInput, StorageError) as error:
                refused.append(str(error))
        self.problem.say("\n".join(refused))

    def _remove(self, file: str) -> None:
        self.set_typed([photo for photo in self.typed() if photo[0] != file])

    def value(self) -> list[Photo]:
        return [Photo(file=file, caption=caption.value()) for file, caption in self._photos]

    def set_value(self, value: Any) -> None:
        self.set_typed([[photo.file, photo.caption] for photo in value])

    def typed(self) -> list[list[str]]:
        return [[file, caption.typed()] for file, caption in self._photos]

    def set_typed(self, typed: Any) -> None:
        clear(self._rows)
        self._photos = []
        for file, words in typed:
            caption, picture, thumbnail = TextField("Caption"), QPixmap(), QLabel()
            caption.set_typed(words)
            caption.changed.connect(self.changed)
            picture.loadFromData(photo_bytes(self._office, file))
            smooth = Qt.TransformationMode.SmoothTransformation
            thumbnail.setPixmap(picture.scaled(128, 96, Qt.AspectRatioMode.KeepAspectRatio, smooth))
            thumbnail.setFixedWidth(128)
            remove = Button("Remove", partial(self._remove, file))
            remove.setAccessibleName(f"Remove photo {len(self._photos) + 1}")
            self._rows.addLayout(row(thumbnail, (caption, 1), remove))
            self._photos.append((file, caption))
        self.changed.emit()
