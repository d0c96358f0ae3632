"""Only the linters install Black, which Papermill would import for every notebook."""

raise ModuleNotFoundError("black")
