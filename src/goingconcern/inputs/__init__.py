"""Internal, layer 5: the config and users' files into validated values."""
