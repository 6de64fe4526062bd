"""From what someone types to places on a network, with no other host's help."""
