"""The checks of a steel member, in the order of its sheet.

The search, the sheet, the givens, the scope text and the test for unused keys all loop over them.
"""

from calcreport.steel.checks.axial_and_bending import AxialAndBending
from calcreport.steel.checks.bearing import BearingCheck
from calcreport.steel.checks.deflection import DeflectionCheck
from calcreport.steel.checks.flange_holes import FlangeHolesCheck
from calcreport.steel.checks.member_check import MemberCheck
from calcreport.steel.checks.panel_shear import WebShearCheck
from calcreport.steel.checks.shear import ShearCheck
from calcreport.steel.checks.solid_rupture import SolidRuptureCheck
from calcreport.steel.checks.stiffeners import StiffenerCheck
from calcreport.steel.checks.torsion import TorsionCheck
from calcreport.steel.checks.unchecked import Unchecked

CHECKS: list[MemberCheck] = [
    AxialAndBending(),
    FlangeHolesCheck(),
    WebShearCheck(),
    StiffenerCheck(),
    ShearCheck("y"),
    SolidRuptureCheck(),
    DeflectionCheck(),
    TorsionCheck(),
    BearingCheck(),
    Unchecked("the braces (App. 6); fatigue; fire"),
]


def check_giving(strength: str) -> MemberCheck:
    return next(check for check in CHECKS if strength in (*check.strengths, *check.moments))
