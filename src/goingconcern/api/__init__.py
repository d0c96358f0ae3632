"""Layer 6: the functions that `goingconcern` exports. Import them from there."""
