"""The other ordinary readings of a member's keys, where the checks assume one for the user.

Each takes the member on plain numbers, and gives None where its keys leave no such doubt.
"""

from collections.abc import Callable

from calcreport.steel.design import Design
from calcreport.steel.readings import bracing, cantilever, girders, sections, sources, sway
from calcreport.steel.readings.reading import Reading

# In this order, so that one which changes the moments comes before those that look at them.
READINGS: tuple[Callable[[Design], Reading | None], ...] = (
    sections.metric_pipe,
    sources.rest_of_defaults,
    sources.longer_member,
    sources.neglected_moments,
    sources.unchecked_torsion,
    sources.cantilever_in_table,
    sources.service_rows,
    sources.service_combinations,
    sources.plain_with_numbered,
    cantilever.cantilever,
    cantilever.loaded_at_its_top,
    cantilever.free_about_both_axes,
    sway.moments_from_sway,
    sway.rows_from_sway,
    sway.first_order_strengths,
    sway.column_of_a_moment_frame,
    girders.moment_at_a_support,
    bracing.unbraced_bottom_flange,
    bracing.free_to_twist,
    bracing.braces_on_a_flange,
    girders.shear_in_an_end_panel,
    girders.without_stiffeners,
    sections.open_parts,
    sections.stem_the_other_way,
    sections.short_leg_vertical,
    sections.elastic_relief,
    sections.usual_connection,
    sections.slotted_in_2016,
    sections.gusset_the_other_way,
)
