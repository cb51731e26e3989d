"""Sorts a class's answers by student and step, and picks the one to mark at each."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher

from calcreport.base.classes import dataclass
from calcreport.inputs.classroom.roster import Roster
from calcreport.inputs.classroom.steps import step_spelling
from calcreport.inputs.classroom.submissions import Answer

Key = tuple[str, str]  # a problem and a step
Given = dict[Key, Answer]  # one student's


@dataclass(frozen=True)
class Query:
    """Something for the instructor to look at."""

    student: str
    problem: str
    step: str
    answer: str
    place: str
    reason: str


def query_about(answer: Answer, reason: str) -> Query:
    return Query(answer.student, answer.problem, answer.step, answer.text, answer.place, reason)


def sorted_answers(
    asked: Sequence[Key], roster: Roster | None, answers: Iterable[Answer]
) -> tuple[dict[str, Given], list[Query]]:
    """Each student's answers, and what could not be placed."""
    students = {student.casefold(): student for student in (roster.columns if roster else ())}
    own: dict[str, list[Answer]] = {student: [] for student in students.values()}
    queries = []
    for answer in answers:
        if roster is None and answer.student:
            students.setdefault(answer.student.casefold(), answer.student)
        if student := students.get(answer.student.casefold()):
            own.setdefault(student, []).append(replace(answer, student=student))
        elif _is_given(answer) and not answer.is_unread:
            unknown = (
                f'the student is unknown: "{answer.student}" is not on the roster, or fits two.'
            )
            why = answer.stranger or (unknown if answer.student else "it names no student.")
            queries.append(query_about(answer, f"Not graded: {why}"))
    return {student: _given(found, asked, queries) for student, found in own.items()}, queries


def _given(answers: list[Answer], asked: Sequence[Key], queries: list[Query]) -> Given:
    if any(_is_given(answer) and not answer.stranger for answer in answers):
        aside = (a for a in answers if a.stranger and _is_given(a) and not a.is_unread)
        queries += [query_about(replace(a, student=""), f"Not graded: {a.stranger}") for a in aside]
        answers = [answer for answer in answers if not answer.stranger]
    by_file: dict[str, list[Answer]] = defaultdict(list)
    for answer in answers:
        by_file[answer.file].append(answer)
        if _is_given(answer) and _key(answer) not in asked and not answer.is_unread:
            queries.append(query_about(answer, "Not graded: no such problem and step is asked."))
    given: Given = {}
    for key in asked:
        found = [each for rows in by_file.values() if (each := _latest(key, rows, queries))]
        if found:
            given[key] = _agreed(found)
    for key, answer in _possibly_misplaced(answers, asked):
        given.setdefault(key, answer)
    return given


def _latest(key: Key, answers: Sequence[Answer], queries: list[Query]) -> Answer | None:
    """Of one student's answers in one file."""
    found = [answer for answer in answers if _key(answer) == key and _is_given(answer)]
    if not found:
        return None
    attempts = {answer.attempt for answer in (answers if found[0].attempt.whole else found)}
    last = {each for each in attempts if not any(other.is_after(each) for other in attempts)}
    if not (current := [answer for answer in found if answer.attempt in last]):
        if not found[-1].attempt.is_quiz:
            return replace(found[-1], fault="a later response leaves this step empty.")
        reason = "Not graded: it is in another attempt than the latest, which has no answer here."
        queries += [query_about(answer, reason) for answer in found]
        return None
    chosen = _agreed(current)
    if last - {answer.attempt for answer in current}:
        fault = "another attempt leaves this step empty, and it is not known which is the later."
        return replace(chosen, fault=chosen.fault or fault)
    for earlier in found:
        if earlier.attempt not in last and earlier.text != chosen.text:
            reason = f'Repeated. This one is marked, and not the earlier "{earlier.text}".'
            queries.append(query_about(chosen, reason))
    return chosen


def _agreed(answers: Sequence[Answer]) -> Answer:
    """Of answers that cannot be put in order."""
    *others, last = answers
    for other in others:
        if other.text != last.text or other.fault:
            fault = f'"{other.text}" was given too, and it is not known which is the later.'
            return replace(last, fault=other.fault or fault)
    return replace(last, fault=last.fault or last.stranger)


def _possibly_misplaced(
    answers: Sequence[Answer], asked: Collection[Key]
) -> Iterator[tuple[Key, Answer]]:
    """A step that has no cell of its own may have been answered under a name that was not read."""
    strays = [answer for answer in answers if answer.text and _key(answer) not in asked]
    for key in asked:
        present = {answer.file for answer in answers if _key(answer) == key}
        likely = [stray for stray in strays if _resembles(stray, key) and stray.file not in present]
        # A row names its step, but a question's text may be anything.
        questions = [stray for stray in strays if not stray.problem and not present]
        if found := likely or questions:
            fault = f'no answer was found, but "{found[0].step}" was not read and may be this step.'
            text = found[0].text if len(likely) == 1 else ""
            yield key, replace(found[0], problem=key[0], step=key[1], text=text, fault=fault)


def _resembles(stray: Answer, key: Key) -> bool:
    typed, wanted = step_spelling(stray.step), step_spelling(key[1])
    if not stray.problem:
        return step_spelling(f"{key[0]} {key[1]}") in typed
    is_alike = wanted in typed or SequenceMatcher(None, typed, wanted).ratio() >= 0.75
    return is_alike and key[0].casefold() in stray.problem.casefold()


def _key(answer: Answer) -> Key:
    return answer.problem, answer.step


def _is_given(answer: Answer) -> bool:
    return bool(answer.text or answer.fault)
