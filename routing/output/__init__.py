"""A trip in the forms that people and programs read."""
