"""The parts of the published site; tools/publish.py puts them together."""
