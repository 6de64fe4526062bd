"""What shows dtroute off: the example trip, the tour, and insight into the stages."""
