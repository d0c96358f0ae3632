"""Internal, layer 4: studies of Ma's plan that run on the forecast engine."""
