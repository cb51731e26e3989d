"""The member that a plate or a connection holds: its section, its steel and its forces there."""
