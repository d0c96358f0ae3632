"""Internal, layer 4: published claims against reproduced values."""
