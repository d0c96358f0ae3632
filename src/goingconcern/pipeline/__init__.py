"""Internal, layer 6: what the Snakefile and its scripts share."""
