"""The pages that grading gives back: each student's feedback, and the class summary."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import pandas

from calcreport.base.errors import CalcError
from calcreport.document.blocks import (
    Block,
    Equation,
    Heading,
    Paragraph,
    Sheet,
    Space,
    Table,
    Title,
    Verdict,
)
from calcreport.document.working_blocks import blocks_of
from calcreport.teaching.grading import Paper
from calcreport.teaching.marking import Mark
from calcreport.teaching.problems import Problem
from calcreport.teaching.sheets import answer_latex, given_line, label_of
from calcreport.working.record.entries import Step
from calcreport.working.record.prose import Strong

_LONGEST_ANSWER, _LONGEST_REASON = 200, 2000


def feedback(paper: Paper, key: str) -> Sheet:
    if not paper.is_handed_in:  # they may yet hand it in, so nothing of the key is shown
        notice = (Strong("No answers were found."), " If you handed some in, tell your instructor.")
        return Sheet(key, "Feedback", (Verdict(notice),), paper.student)
    held = f" {paper.held:g} more are held for the instructor." if paper.held else ""
    content: list[Block] = [
        Verdict((Strong(f"Total: {paper.total:g} of {paper.possible:g} points."), held))
    ]
    for problem in paper.problems:
        marks = [mark for mark in paper.marks if mark.problem == problem.id]
        earned = sum(mark.points for mark in marks)
        content += [
            Space(10),
            Title(f"Problem {problem.id}: {earned:g} of {problem.points:g}"),
            given_line(problem),
        ]
        for mark in marks:
            content += _marked(problem, mark)
    return Sheet(key, "Feedback", tuple(content), paper.student)


def _marked(problem: Problem, mark: Mark) -> list[Block]:
    offer, system = problem.offers[mark.step], problem.result.system
    answer = f"{_shortened(mark.answer).removesuffix('.')}.\u2003" if mark.answer else ""
    said = ("Your answer: " if answer else "", answer)
    reason = _shortened(mark.reason, _LONGEST_REASON)
    earned = f"{mark.points:g} of {mark.possible:g}"
    worth = f"{mark.possible:g} held" if mark.outcome == "review" else earned
    content: list[Block] = [
        Heading("", worth, label_of(problem, mark.step)),
        Paragraph((*said, reason if mark.points == mark.possible else Strong(reason))),
    ]
    if mark.step in ("slenderness", "axis"):  # each is a choice between two lines
        if mark.outcome == "carried":  # so that the key's axis is not taken for the student's
            content.append(Paragraph(("In the key:",)))
        ratios = (problem.offers.get(f"slenderness_{axis}") for axis in "xy")
        content += blocks_of((ratio.working for ratio in ratios if ratio and ratio.working), system)
    if isinstance(offer.working, Step):
        content += blocks_of([replace(offer.working, boxed=True, controls=False)], system)
    elif offer.working:
        content += blocks_of([offer.working], system)
    else:
        content.append(Equation((answer_latex(problem, offer),), boxed=True))
    if mark.own_working and mark.own_working.expression:
        with suppress(CalcError):  # the mark stands even if absurd numbers cannot be printed
            own = replace(mark.own_working, note="with your numbers", boxed=False, controls=False)
            content += blocks_of([own], system)
    return content


def _shortened(text: str, longest: int = _LONGEST_ANSWER) -> str:
    return " ".join(text[:longest].split()) + ("…" if len(text) > longest else "")


def class_summary(everyone: Sequence[Paper]) -> Sheet:
    papers = [paper for paper in everyone if paper.is_handed_in]
    content: list[Block] = [Title("Class summary")]
    if not papers:
        return Sheet("summary", "Class summary", (*content, Paragraph(("No student was graded.",))))
    totals = pandas.Series([paper.total for paper in papers])
    marks = pandas.DataFrame(
        [
            (
                m.problem,
                m.step,
                m.points < m.possible and m.outcome != "review",
                m.outcome == "carried",
            )
            for p in papers
            for m in p.marks
        ],
        columns=["problem", "step", "missed", "carried"],
    )
    by_step = marks.groupby(["problem", "step"], sort=False, as_index=False).sum()
    worst = by_step[by_step["missed"] > 0].sort_values("missed", ascending=False, kind="stable")
    slips = Counter((m.slip_name, m.problem) for p in papers for m in p.marks if m.slip)
    figures = (
        f"mean {totals.mean():.1f}, median {totals.median():g}, lowest {totals.min():g}, "
        f"highest {totals.max():g}"
    )
    lines = [f"Students: {len(papers)}. Of {papers[0].possible:g} points: {figures}."]
    if absent := len(everyone) - len(papers):
        lines.append(f"Students with no answers, who are not counted: {absent}.")
    if held := sum(paper.held for paper in papers):
        lines.append(f"Points held for review, which are not counted: {held:g}.")
    content += [
        *(Paragraph((line,)) for line in lines),
        Heading("Most-missed steps"),
        _table(
            ("Problem", "Step", "Missed", "Credited as carried forward"), worst.to_numpy().tolist()
        ),
        Heading("Commonest slips"),
        _table(("Slip", "Problem", "Times"), [(*key, count) for key, count in slips.most_common()]),
    ]
    return Sheet("summary", "Class summary", tuple(content))


def _table(header: Sequence[str], rows: Sequence[Sequence[object]]) -> Block:
    cells = tuple(tuple((str(cell),) for cell in row) for row in rows)
    return Table(tuple((title,) for title in header), cells) if rows else Paragraph(("None.",))
