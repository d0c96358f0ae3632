"""Only the tests install SciPy. With this folder on its path, a job goes without it, as a user's does."""

raise ModuleNotFoundError("scipy")
