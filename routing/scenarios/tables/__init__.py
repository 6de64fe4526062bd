"""Edits from tables, and the roads as a table. docs/tables.md describes the files."""
