"""How likely is a model? Read `formula` first: it is the likelihood of lecture 9.

The rest finds its highest peak quickly. `banded` and `conditional` give a value and a gradient,
`objective` puts them in terms of the free coefficients, `optimiser` climbs from one of the
`starts`, `peaks` keeps the best climb, and `hessian` gives the standard errors.
"""

from ...moved import forwarding

__getattr__ = forwarding(__name__)
