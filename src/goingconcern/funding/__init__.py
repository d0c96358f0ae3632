"""Internal, layer 2: a jurisdiction's rules applied to one valuation date, on arrays."""
