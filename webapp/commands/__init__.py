"""The commands of `dtroute`, a file each."""
