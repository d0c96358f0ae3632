"""Members, their plan, and the rates at which they leave it."""
