"""Mortality tables and improvement scales."""
