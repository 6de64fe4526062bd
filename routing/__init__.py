"""The shortest route that is still in time: the DT algorithm, and the road networks that it runs on."""
