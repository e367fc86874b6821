"""The exercises, one module to a sheet: ``s02_ar1.py`` marks ``exercises/02_ar1.ipynb``.

These modules hold the answers. If you are working on a sheet, try ``ae.practice.hint`` first.
"""
