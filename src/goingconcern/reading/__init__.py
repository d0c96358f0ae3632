"""Internal, layer 5: any table or YAML file, however it was saved, into typed values."""
