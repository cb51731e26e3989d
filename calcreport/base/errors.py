"""The errors that calcreport reports to its user as a message, with exit status 2."""


class CalcreportError(Exception):
    """Base of every error whose message is written for the user."""


class InputError(CalcreportError):
    """A file or value that the user gave cannot be used."""


class CalcError(CalcreportError):
    """A calc function gave no usable number, or its working cannot be shown truly."""


class TypesetError(CalcreportError):
    """An engine could not turn the document into a sound PDF."""


class TemplateError(TypesetError):
    """Its message names the template that is at fault."""


class KeyValueError(InputError):
    """One key of a member cannot be used. The caller adds the file and the member."""

    def __init__(self, key: str, problem: str) -> None:
        super().__init__(key, problem)
        self.key, self.problem = key, problem

    def __str__(self) -> str:
        return f'key "{self.key}": {self.problem}'


class NotCoveredError(KeyValueError):
    """The member needs a clause that calcreport does not check."""

    def __init__(self, key: str, case: str, clause: str) -> None:
        problem = f"{case} needs {clause} of AISC 360, which calcreport does not cover."
        super().__init__(key, f"{problem} Change the member, or check it with a calc of your own.")
        self.args, self.case = (key, case, clause), case
