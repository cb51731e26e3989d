"""A document as a Word file. Word refuses XML that is out of the order of its schema."""
