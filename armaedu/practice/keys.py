"""The answer keys. They are content, so their files lie beside the sheets, in exercises/keys/.

``s02_ar1.py`` there marks ``exercises/02_ar1.ipynb``, and imports as ``keys.s02_ar1``. If you are
working on a sheet, try ``ae.practice.hint`` before you look.
"""

from ..course.files import KEYS, shipped

__path__ = [str(shipped() / KEYS)]  # this makes the module a package with those files in it
