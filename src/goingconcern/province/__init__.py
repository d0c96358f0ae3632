"""Internal, layer 4: a province's plans on real history, and under a reform."""
