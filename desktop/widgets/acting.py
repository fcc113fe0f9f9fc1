"""Running one office action, and explaining it if it is refused or cannot be saved."""

from collections.abc import Callable

from pydantic import ValidationError

from desktop.widgets.basics import Banner
from desktop.widgets.form import Form
from rules.core.errors import BadInput, FieldProblems, StorageError


def attempt(act: Callable[[], object], banner: Banner, form: Form | None = None) -> bool:
    """Whether it worked. Either way, what was typed stays."""
    banner.say("")
    try:
        act()
    except FieldProblems as error:
        banner.say(form.show_problems(error.problems) if form else str(error))
    except (BadInput, StorageError) as error:
        banner.say(str(error))
    except ValidationError as error:  # typed text that passes its limit once a record holds it
        cause = error.errors()[0].get("ctx", {}).get("error")
        if not isinstance(cause, BadInput):
            raise
        banner.say(str(cause))
    else:
        return True
    return False
