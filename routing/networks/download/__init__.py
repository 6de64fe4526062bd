"""Places from Nominatim, and roads from Overpass by way of osmnx. docs/download.md describes both."""
