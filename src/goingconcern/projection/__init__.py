"""Internal, layer 3: funded ratio paths, sweeps, risk measures and the PfAD search."""
