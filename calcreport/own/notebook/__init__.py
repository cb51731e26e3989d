"""Members that are calculated by a Jupyter notebook, with no Jupyter."""
