"""Edits from tables, and the roads as a table. docs/tables.md describes the files.

Others use it through `routing.scenarios`.
"""

__all__: list[str] = []
