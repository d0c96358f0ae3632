"""Internal, layer 2: Appendix A of Chandler (2018), on summary filings alone."""
