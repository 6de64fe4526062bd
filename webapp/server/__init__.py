"""What stands between the network and the endpoints: the socket, access, load, headers and the log."""
