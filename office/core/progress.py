"""How far long work has come, and a way to stop it. One thread works while another watches."""


class Cancelled(Exception):
    """The clerk stopped the work. Nothing was changed."""


class Progress:
    def __init__(self) -> None:
        self.stage = ""
        self.done = 0
        self.steps = 0  # 0 while it is not known
        self.is_cancelled = False

    def begin(self, stage: str, steps: int = 0) -> None:
        self.stage, self.done, self.steps = stage, 0, steps
        self.check()

    def reached(self, done: int) -> None:
        self.done = done
        self.check()

    def cancel(self) -> None:
        self.is_cancelled = True

    def check(self) -> None:
        if self.is_cancelled:
            raise Cancelled
