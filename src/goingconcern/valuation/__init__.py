"""Internal, layer 2: members and benefits to cash flows and liabilities."""
