"""Internal, layer 3: Ma's equation (16) alone: sweeps, the reserve map and the PfAD search."""
