"""Internal, layer 4: the tables and sentences of the studies that go beyond the papers."""
