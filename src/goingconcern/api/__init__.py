"""Internal, layer 6: the public functions, which `goingconcern` exports."""
