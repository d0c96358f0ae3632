"""Internal, layer 0: the meaning and unit of every column of a result, each declared once."""
