"""Internal, layer 4: the table style, the figure style and the report."""
