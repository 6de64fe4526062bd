"""The network itself: its arrays, positions along it, and its travel times."""
