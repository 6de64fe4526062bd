"""Road data in, an immutable `Network` out."""
