"""Downloads and imports, each in a child process, with their state in the data folder."""
