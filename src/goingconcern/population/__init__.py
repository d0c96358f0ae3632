"""Internal, layer 3: synthetic plans, valued member by member and reduced to filings."""
