"""Internal, layer 3: any plans, under any rules, on any scenarios; and their risk measures."""
