"""Answers as students type them. Each line of a table is an outcome, then answers between bars."""

import pytest

from calcreport.inputs.classroom.submissions import Answer
from calcreport.teaching.marking import Marker
from tests.teaching.classes import asking, problem_set

W18 = {"shape": "W18x86", "steel": "A992", "length": "20 ft", "Cb": 1.0}
W10 = {"shape": "W10x77", "steel": "A992", "length": "12 ft"}
PROBLEMS = {
    "column": asking("slenderness", "axis", "F_e", "buckling", "phi_P_n", "ratio", "adequate"),
    # φMn = 552 kip-ft, and Eq. H1-1b leaves room for 10.65 kip/ft.
    "beam": asking("phi_M_nx", "equation", "w_u_max", problem=W18)
    | {"amplify": False, "find": "uniform_load", "loads": {"LRFD": {"P": "44 kip"}}},
    # Pe1 = π² 29000 × 455/144² = 6280 kips. B1 = 1/(1 − 390/6280) = 1.066; with Cm = 0.4 it is 1.
    "single": asking("B_1x", problem=W10)
    | {"loads": {"LRFD": {"P": "390 kip", "Mx_top": "100 kip-ft", "Mx_bottom": "100 kip-ft"}}},
    "reverse": asking("B_1x", problem=W10)
    | {"loads": {"LRFD": {"P": "390 kip", "Mx_top": "100 kip-ft", "Mx_bottom": "-50 kip-ft"}}},
    # At 16 ft a W12x58 has 500 kips, and a W12x65 has 640.
    "selection": {"select": "W12", "steel": "A992", "length": "16 ft", "Pu": "600 kip"}
    | {"ask": {"shape": 2}},
}
TYPED = {
    ("column", "phi_P_n"): r"""
        right 539 klb | 539 klbf | 539 kilopounds | 539k lbs | 539 K | 539KIPS | 539 kip(s)
        right 539,000 lb | 539 000 lb | 538,900 lbs. | 5.39e5 lb | 5.39 x 10^5 lb | 5.39×10⁵ lbf
        right 5.39*10**5 lb | 5.39 E5 lb | 539000# | 2397 kN | 2,397 kN | 2.397 MN | 539,1 k
        right 2397 kilonewtons | 539 thousand pounds | 539. kips | 539 kips. | 539 kips! | +539 k
        right φPn = 0.9(598.8) = 538.9 kips | phiPn=0.9*598.8=538.9k | ϕcPn = (0.9)(598.8 k) = 539 k
        right 0.9 x 598.8 = 538.9 | =538.9 | ≈ 539 k | ~539 kips | ΦPn ≈ 539 kips | φPn: 539 k
        right φPn 539 k | about 539 kips | approx. 539 k | The design strength is 539 kips
        right Ans: 539 kips | 539 kips (LRFD) | 539 (kips) | 539 [kip] | (539 kips) | 539 in kips
        right 539 kips in compression | 539 kips (2397 kN) | 539 kips = 2397 kN | 539 k = φPn
        right 539 k > 500 k | 539 k > 500 k OK | 500 k < 539 k | Pu = 500 k < φPn = 539 k, OK
        right φPn = 539 k ≥ Pu | 539 kips > Pu = 500 kips so it is adequate | Pu < φPn = 539 k
        right Pn = 598.8 k, φPn = 538.9 k | 539 kips (φ = 0.9) | 539 kips (0.9 x 598.8)
        right 539 kips from Table 4-1a | 539 kips (Eq. E3-1) | 539 kips for a W14x109
        right 538.9 kips, say 539 | 539 kips 🙂 | 539 kips ✓
        right 539 kips 👍🏽 | ５３９ kips | 539 kips?
        right $\phi P_n = 539 \text{ kips}$ | 539 kips - I used the table | 539 kips, I think
        right Pn = 598.8 k → φPn = 538.9 k | 539 k with φ = 0.9 | 539 kips so ratio = 0.93
        right 539 k-lbs | 539 kip-force | "539 kips" | **539 kips** | 539 kips (greater than 500 k)
        wrong 599 kips | 539 lb | 539 kN | 539 ksi | 539 kip-ft | 539 in-kips | 599 klb | 0
        wrong φPn = 0.9(665) = 599 kips | 599 k > 500 k OK | about 600 kips | 599 kips (2664 kN)
        wrong 1012 kips (strong axis) | 599,000 lb
        review 539 or 599 | 539 kips or 599 kips | 539 k, 599 k | 539 k (599 k) | 530-540 kips
        review 539 ± 50 kips | between 500 and 600 kips | 539/599 kips | 500 to 600 k | not 539 kips
        review > 500 kips | φPn > 500 k | at least 539 kips | less than 539 k | 539 kips each
        review 0.9(598.8) | 0.9 (598.8 k) | 0.9*598.8 | φPn = 0.9 x 598.8 | 598.8 k x 0.9
        review 539 kps | 539 kg | 270 tons
        review 270 (tons) | 539 (x1000) | 539 kips/2 | 539 kips per bolt
        review -539 kips | 539000 | 2397 | 539,000 kips | 539 k, say 600 k | 53 9 kips | 5,39,1 k
        review LRFD: 539 k, ASD: 359 k | see my paper | N/A | 🙂 | 1e999 kips | five hundred kips
        review φPn = 539 k, φPn = 599 k | 539 k = 0.9 Pn = 599 k | half of 539 kips
        review 539 (or 485) | 598.8 (538.9 with phi) | 539 (maybe 485) | 539 k (possibly 485 k)
        review 598.8 k (538.9 factored) | 538.9 (598.8 without phi) | φPn = 539 k (485 k)
        review 539 k (ASD: 359 k) | 539 k (485 if K = 1.1) | 485 k (φPn = 539 k)
        review 539 k with phi 485
        right 539 k (36 ft) | 539 k (3 s.f.) | 539 k (about 540) | 539 k (vs 500 k)
        right 539 k (phi 0.9)
        missing ? | idk | I don't know | no idea | skipped
    """,
    ("column", "F_e"): """
        right 21.3ksi | 21.3 KSI | 21.3 k/in2 | 21.3 kips/in² | 21.3 kips per square inch | 21.3
        right 21.3 k/sq in | 21.3 kpsi | 21.3k psi | 21,340 psi | 147 N/mm^2 | 147 Mpa | 21,3 ksi
        right Fe = π²(29000)/(115.8)² = 21.34 ksi | Fe 21.3 ksi | 21.3 ksi < 0.44Fy | 21 1/3 ksi
        right Fe = pi^2*E/(KL/r)^2 = 21.3 ksi | 21.3 ksi < 22 ksi, elastic | 21.3 in ksi
        right Fe (MPa) = 147 | Fe in psi: 21340
        wrong Fe [psi] = 21.34 | 21.3 psi | 21.3 kips | 59.3 ksi | -5 ksi | 21.3 k/in
        review 21:34 | 21. 34 ksi | 21,340 ksi | 21.340 psi | 21340 | 21.3 kis | pi^2*29000/115.8^2
    """,
    ("column", "slenderness"): """
        right 115.8 | 116 | 115,8
        right KL/r = 115.8 | Lc/r = (1.0)(36)(12)/3.73 = 115.8 | 115.8 < 200 OK
        right 115.8 > 113.4 | 200 > 115.8 | KL/r = 115.8 > 4.71√(E/Fy) = 113.4 | 115.8 (y-axis)
        right 115.8 weak axis governs | 115.8 (unitless) | 115.8 in/in | max(69.5, 115.8) = 115.8
        right 115.8 in the y direction | KL/r = 115.8 (K = 1.0) | 115.8 > 4.71 sqrt(E/Fy)
        right KL/rx = 69.5, KL/ry = 115.8, so 115.8 | KL/ry = 115.8 > KL/rx = 69.5 | 115.8 about y
        wrong 69.45 | 69.45 < 200 | 69.45 < 113.4 so inelastic | 115.8 in | 69.45 (I used rx)
        review 432/3.73 | 69.5, 115.8 | 69.5 and 115.8 | < 200 | 113.4 < 115.8 | 115.8 pi
    """,
    ("column", "ratio"): """
        right 0.932 < 1.0 OK | 0.93<1 | .93 | ,93
        right 93% | 92.8 % | 0,928 | 0.93 ≤ 1.0 ∴ O.K. | 0.93 OK
        right 1.0 > 0.93 | 500/539 = 0.93 <= 1.0 -> OK | Pu/φPn = 0.928 | 0.93 (93%) | 0.93 (< 1.0)
        right 0.93, adequate | 0.93 < 1.0 ✅ | 500/539 | 9.28 × 10⁻¹ | ratio = 0.93 which is OK
        right 0.93 > 0.2 so use H1-1a | DCR = 0.93 | 0.93 - OK | 0.93 which is less than 1.0
        wrong 1.07 > 1.0 NG | 1.07 N.G. | 1.07 no good | 1.066 >= 1.0 | 93 | 0.9 | 1.07, not OK
        right 0.93 does not exceed 1.0 | 0.93 is below 1 | 0.93 (2 d.p.) | 0.93 (500/539)
        wrong 1.07 exceeds 1.0 | 1.07 is over 1.0, NG
        review 0.93 (or 1.07) | 0.93 (1.39 by ASD) | exceeds 1.0
        review < 1.0 | ratio < 1 | OK | less than 1 | 539/500 | O.93
    """,
    ("single", "B_1x"): """
        right 1.066 >= 1.0 | 1.066 ≥ 1 | 1.066 > 1.0, OK | 1,066 | B1 = 1.066 | 1.0 <= 1.066
        right B1 = 1.0/(1 - 390/6280) = 1.066 >= 1.0 | 1.066 > 1.0 so use 1.066 | B1 1.07
        wrong 1.0 | 0.95 >= 1.0 | 1.2 >= 1.0 | 0.95 < 1.0, use 1.0
        review 1.066 > 1.0, use 1.0 | >= 1.0
    """,
    ("reverse", "B_1x"): """
        right 1 | 0.43 < 1.0, use 1.0 | 0.43 < 1 → B1 = 1.0 | 1.0 (0.43 < 1) | max(0.43, 1) = 1
        right 0.43 so take 1.0 | 1.0 >= 1.0 | B1 = 0.43 < 1.0 therefore B1 = 1.0
        wrong 1.066 >= 1.0 | 1.066 > 1 | B1 = 1.066 ≥ 1.0 | 0.43
        review 0.43 < 1.0 | 0.43 >= 1.0
    """,
    ("beam", "phi_M_nx"): """
        right 552 kip-ft | 552 k-ft | 552 ft-k | 552 ft·kips | 552 kip ft | 552 k.ft | 552 kft
        right 552 ftk | 552 'k | 552 k' | 552 foot-kips | 552 kip - ft | 552 kips x ft | 552 klb-ft
        right 6625 in kips | 6625 kip in | 6,625 k-in. | 748 kN·m | 748 kNm | 552,000 ft-lbs
        right φMn = 552 k-ft < φMp = 698 k-ft | 552 kip-ft (LTB governs) | 552 kip-ft in flexure
        wrong 552 kip-in | 552 kips | 552 kip/ft | 698 kip-ft
        review 6625 | 552 kip feat | 698 k-ft > 552 k-ft
    """,
    ("beam", "w_u_max"): """
        right 10.65 k/ft | 10.65 klf | 10.65 kips per foot | 10,650 plf | 10650 #/ft | 10.65 k/'
        right 10.65 kips per linear foot | 10.65 kpf | wu ≤ 10.65 k/ft | 155.4 kN/m
        wrong 10.65 k/in | 10.3 k/ft
    """,
    ("column", "adequate"): """
        right yes | Y | Yes. | YES!! | yep | OK | O.K. | ok 👍 | True | adequate | It's adequate
        right yes it is | Yes, it is adequate | it is | it works | Yes, no problem | passes | safe
        right 0.932 < 1.0 OK | OK (0.93 < 1) | φPn = 539 k > Pu = 500 k, so OK | Yes: 0.93
        right Yes, because the capacity exceeds the demand
        right yes since it does not fail | I think yes
        right The W14x109 is adequate | it doesn't fail | OK but barely | good | strong enough
        right Yes, it can carry the load | adequate for the load | Yes - ratio is 0.93 | yes?
        wrong no | N | No. | no it is not | No, it isn't | no it's not | it is not | No good | NG
        wrong N.G. | no-go | not OK | Not adequate | inadequate | in-adequate | it fails | False
        wrong 1.07 > 1.0 NG | No, 1.07 > 1 | doesn't work | No it is not adequate | not safe ❌
        wrong fails in flexure | No, it cannot carry the load | Not OK, use a W14x120 | overstressed
        wrong Adequate? No | adequate: no | No, y axis governs
        wrong No because the ratio is over 1 | no, not adequate | it does not pass | not good enough
        wrong doesnt work | isnt ok | wont work | it won't work | ✗ | 1.07 exceeds 1.0
        wrong the ratio exceeds 1 | No, 1.07 exceeds 1.0 | 1.07 exceeds 1.0 so NG
        right ✓ | ✔️ | ✅ | wont fail
        review 1.07 exceeds 1.0, OK | 0.93 exceeds 1.0 | 539 exceeds 500 | ✓✗ | isnt not ok
        review yes and no | yes/no | yes or no | maybe | No, it is adequate | Yes, it fails
        review yes it is not | no it is | no problem | no failure | not yes | not not adequate
        review OK in shear, NG in flexure | Yes for LRFD, no for ASD | yes if braced | almost OK
        review 0.93 < 1.0 | 0.93 | 👍 | yes ❌ | Yes, but it buckles | N/A | 1
        review Yes, it cannot be adequate | barely fails to pass
    """,
    ("column", "axis"): """
        right y | Y | y-y | the y-y axis
        right Y axis | yaxis | weak | weak axis (y) | minor axis buckling
        right y governs | about the weak axis | y, because x is stiffer | y (115.8 > 69.5) | not x
        right KL/ry = 115.8 > KL/rx = 69.5, so y controls | x does not control | y, not x | axis = y
        wrong x | strong axis | X-X | major | not y | x controls since it is longer
        right Ly/ry | KL/ry | Lcy/ry controls | KyLy/ry | L_cy/r_y | y not x | Ly/ry, not Lx/rx
        wrong Lx/rx | x rather than y
        review Lx/ry | KL/r | x is not y | Ly/ry > Lx/rx | y not y
        review x and y | both | x or y | y (strong axis) | z | y > x | x is fine | neither | x, y
    """,
    ("column", "buckling"): """
        right elastic | Elastic buckling | It is elastic. | Euler | Eq. E3-3 | elastic (E3-3)
        right not inelastic | 115.8 > 113.4 so elastic
        right elastic, not inelastic | in the elastic range
        right elastic flexural buckling | Elastic b/c Fy/Fe > 2.25
        right it buckles elastically | Elastic since KL/r is over the inelastic limit
        wrong inelastic | in-elastic | in elastic | non-elastic | not elastic | E3-2 | inelastically
        review in elastic range | elastic (E3-2) | plastic | elastic/inelastic | elastc | no elastic
    """,
    ("beam", "equation"): """
        right H1-1b | h1-1B | Eq. H1-1b | (H1-1b) | b | 1b | H1.1b | H1 1 b | use equation H1-1b
        right H1-1b since Pr/Pc < 0.2 | 0.07 < 0.2 → H1-1b | H1-1(b) | AISC Eq. H1-1b | H1–1b
        right H1-1b not H1-1a | H1-1b instead of H1-1a | H1-1b (not H1-1a)
        wrong H1-1a not H1-1b | H1-1a | a | Equation H1-1a
        review H1-1 | H1-1a or H1-1b | H1-2 | H2-1b | the second one | it is a beam-column | a beam
    """,
    ("selection", "shape"): """
        right W12x65 | 12x65 | 12 X 65 | w 12 × 65 | W12*65 | W12-65 | W12 by 65 | W12 65 | W12x65.
        right Use a W12x65 | W12x65 A992 | W12x65 (φPn = 640 k > 600 k) | W12x65 is the lightest
        right W12x58 fails, so use W12x65 | W12x58 NG. Use W12x65 | W12x65 ✓ | Try W12X65, OK
        right W310x97
        wrong W12x58 | 12x72 | W14x68 | W12x65 fails so use W12x72
        review W12x66 | W12 | 65 | W12x65 or W12x72 | W12x58, W12x65 | not W12x65 | W12x65 NG
        review W12x65/72 | heavier than W12x65 | 2 W12x65
    """,
}


def cases(table):
    for line in table.strip().splitlines():
        outcome, answers = line.split(maxsplit=1)
        yield from ((answer, outcome) for answer in answers.split(" | "))


@pytest.fixture(scope="module")
def homework(tmp_path_factory):
    problems = (problem | {"id": name} for name, problem in PROBLEMS.items())
    return problem_set(tmp_path_factory.mktemp("answers"), *problems)


def outcome_of(homework, problem, step, text):
    (solved,) = (found for found in homework.problems if found.id == problem)
    given = {step: Answer("s1", problem, step, text, "")}
    marks = Marker(solved, homework.course, [], given).marks({})
    return next(mark.outcome for mark in marks if mark.step == step)


@pytest.mark.parametrize(("problem", "step"), TYPED)
def test_answers_as_they_are_typed(homework, problem, step):
    expected = dict(cases(TYPED[problem, step]))
    found = {text: outcome_of(homework, problem, step, text) for text in expected}
    assert {text: outcome for text, outcome in found.items() if outcome != expected[text]} == {}


def test_an_answer_is_not_cut_short_to_fit(homework):
    text = "539 kips" + " " * 200 + "is wrong. " * 20 + "I meant 599 kips"
    assert outcome_of(homework, "column", "phi_P_n", text) == "review"
