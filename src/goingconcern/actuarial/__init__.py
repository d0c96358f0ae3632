"""Internal, layer 1: mortality, annuity factors, discount rate sensitivity, the annuity purchase proxy."""
