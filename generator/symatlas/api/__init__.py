"""The Python interface: one file for each command. `cli` adds the options and the printing."""
