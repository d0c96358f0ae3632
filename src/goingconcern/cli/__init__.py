"""Internal, layer 6: the command line."""
