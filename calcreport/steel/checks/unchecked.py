"""Limit states that are left to the engineer, and are named on the sheet."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

from calcreport.steel.checks.member_check import MemberCheck
from calcreport.steel.design import Design


@dataclass
class Unchecked(MemberCheck):
    words: str

    def omitted(self, design: Design, strengths: Collection[str]) -> Iterator[str]:
        yield self.words
