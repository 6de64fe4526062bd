"""Tables in CSV and xlsx files, read as people save them. It knows nothing of roads."""
