"""Simple shear connections at the end of a beam: a single plate, or a pair of angles."""
