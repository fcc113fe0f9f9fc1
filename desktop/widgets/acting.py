"""Running one office action, and explaining it if it is refused or cannot be saved."""

from collections.abc import Callable

from desktop.widgets.basics import Banner
from desktop.widgets.form import Form
from rules.errors import BadInput, FieldProblems, StorageError


def attempt(act: Callable[[], object], banner: Banner, form: Form | None = None) -> bool:
    """Whether it worked. Either way, what was typed stays."""
    banner.say("")
    try:
        act()
    except FieldProblems as error:
        banner.say(form.show_problems(error.problems) if form else str(error))
    except (BadInput, StorageError) as error:
        banner.say(str(error))
    else:
        return True
    return False
