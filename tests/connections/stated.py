"""Connections for the tests to vary. A 3/4 in 120-N bolt takes 23.86 kip on each plane."""

from math import pi

import calcreport
from tests.helpers import write_project

R_V = 54 * pi * 0.75**2 / 4
PLATE = {"id": "J1", "type": "single_plate", "t": "1/4 in", "steel": "A36"}
ANGLES = {"id": "J1", "type": "double_angle", "angle": "L4x3-1/2x1/4", "steel": "A36"}
TYPED = {"beam": "W16x26", "Ru": "30 kip"}  # its web is 0.25 in thick, and it is 15.7 in deep
BEAM = {"id": "B1", "shape": "W16x26", "steel": "A992", "length": "20 ft", "Lb": "0 ft"}
BEAM["loads"] = {"D": {"w": "0.5 kip/ft"}, "L": {"w": "1 kip/ft"}}
COPE = {"length": "4 in", "depth": "1.5 in"}


def plate(**keys):
    return calcreport.member(**PLATE | TYPED | keys)


def angles(**keys):
    return calcreport.member(**ANGLES | TYPED | keys)


def project(folder, *members, **settings):
    return calcreport.check(write_project(folder, *members, **settings))


def nominal(member):
    return {name: strength.nominal for name, strength in member.strengths.items()}
