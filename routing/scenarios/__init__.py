"""Edits, which turn a network's travel times into others. docs/scenarios.md describes them."""
