"""Getting and keeping networks."""
