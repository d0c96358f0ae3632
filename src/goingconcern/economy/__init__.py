"""Internal, layer 1: the scenario generator and its calibration."""
