"""Scenarios and histories of yields."""
