"""The canopy's two connections that are not simple shear connections."""

from calcreport import calc, sheet
from calcreport.steel.aisc360 import chapter_j_bolts, chapter_j_welds
from calcreport.units import deg


@calc("AISC 360-22, J3.7")
def hold_down(
    R_D,  # dead reaction
    R_W,  # wind reaction, negative in uplift
    n,  # bolts
    d,  # their diameter
    F_nt,  # Table J3.2
):
    """Bolts through a purlin's bottom flange"""
    sheet.note("Only the bolts are checked: not prying, nor the bending of either flange.")
    T_u = -(0.9 * R_D + R_W)  # ASCE 7-22, 2.3.1
    A_b = chapter_j_bolts.bolt_area(d)
    r_n = chapter_j_bolts.bolt_tension(F_nt, A_b)
    phi_R_n = 0.75 * n * r_n
    sheet.check("Bolt tension", T_u, phi_R_n, "LRFD")
    return phi_R_n


@calc("AISC 360-22, J2.4")
def welded_end(
    M_u,  # largest moment
    V_u,  # largest shear
    d,  # depth of the arm
    b_f,  # flange width
    t_f,  # flange thickness
    t_w,  # web thickness
    w,  # fillet size
    F_EXX,  # electrode
):
    """Fillet welds at a cantilever's root"""
    sheet.assume("the flanges' welds take the moment, and the web's take the shear.")
    sheet.note("Only the welds are checked: not the end plate, nor how it is joined to the post.")

    ## Flanges
    T_u = abs(M_u) / (d - t_f)
    l_f = 2 * b_f - t_w  # both faces
    k_ds = chapter_j_welds.directional_factor(90 * deg)
    R_nf = chapter_j_welds.fillet_weld(F_EXX, w, l_f, k_ds)
    sheet.check("Flange welds", T_u, 0.75 * R_nf, "LRFD")

    ## Web
    l_w = 2 * (d - 2 * t_f - 2 * w)  # both sides
    R_nw = chapter_j_welds.fillet_weld(F_EXX, w, l_w, 1.0)
    sheet.check("Web welds", V_u, 0.75 * R_nw, "LRFD")
