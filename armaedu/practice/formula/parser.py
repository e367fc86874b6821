"""Reading a formula by recursive descent. Nothing that a student types is run as code.

From the loosest binding to the tightest::

    sum      product + product - ...
    product  signed * signed / ...    or side by side, as in 2phi and phi(1 + theta)
    signed   -signed, or power
    power    atom ^ signed
    atom     a number, a symbol, a function with its argument, or a sum in brackets
"""

from functools import lru_cache

from .tokens import FormulaError, Token, tokens
from .tree import Node

BRACKETS = {"(": ")", "[": "]", "{": "}", "|": "|"}
DEEPEST = 25  # levels of brackets, powers and signs: well inside Python's limit on recursion
END = Token("end", "")


@lru_cache(maxsize=1024)
def parse(typed: str, symbols: tuple[str, ...] = (), other_way: bool = False) -> Node:
    """Read a formula in these symbols, or raise a `FormulaError` that says what to change.

    A space ends a denominator: 1/2phi is 1/(2 phi), and 1/2 phi is (1/2) phi. With `other_way`,
    each of the two is read as the other.
    """
    parser = _Parser(tokens(typed, symbols), other_way)
    formula = parser.sum()
    if parser.next is not END:
        raise FormulaError(f"The bracket `{parser.next.text}` closes nothing.")
    return formula


class _Parser:
    def __init__(self, found: list[Token], other_way: bool) -> None:
        self.waiting = found[::-1]
        self.other_way = other_way
        self.last = END
        self.depth = 0
        self.open_brackets: list[str] = []

    @property
    def next(self) -> Token:
        return self.waiting[-1] if self.waiting else END

    def take(self) -> Token:
        self.last = self.waiting.pop()
        return self.last

    def at_factor(self) -> bool:
        """Say whether a factor comes next, with no sign before it."""
        if self.next.text == "|":
            return self.open_brackets[-1:] != ["|"]
        return self.next.kind in ("number", "symbol", "function") or self.next.text in BRACKETS

    def sum(self) -> Node:
        node = self.product()
        while self.next.text in ("+", "-"):
            node = Node(self.take().text, (node, self.product()))
        return node

    def product(self) -> Node:
        node = self.signed()
        while self.next.text in ("*", "/") or self.at_factor():
            if self.at_factor():
                node = self.times_next(node)
            elif self.take().text == "*":
                node = Node("*", (node, self.signed()))
            else:
                node = Node("/", (node, self.denominator()))
        return node

    def times_next(self, node: Node) -> Node:
        """Multiply by a factor that stands beside `node`."""
        if self.last.kind == self.next.kind == "number":
            pair = f"`{self.last.text[:20]}` and `{self.next.text[:20]}`"
            raise FormulaError(f"A sign is missing between {pair}.")
        return Node("*", (node, self.signed()))

    def denominator(self) -> Node:
        node = self.signed()
        while self.at_factor() and self.next.spaced == self.other_way:
            node = self.times_next(node)
        return node

    def signed(self) -> Node:
        self.depth += 1
        if self.depth > DEEPEST:
            raise FormulaError("This has too many brackets or powers inside one another.")
        if self.next.text not in ("+", "-"):
            node = self.power()
        elif self.take().text == "-":
            node = Node("negative", (self.signed(),))
        else:
            node = self.signed()
        self.depth -= 1
        return node

    def power(self) -> Node:
        node = self.atom()
        if self.next.text == "^":
            self.take()
            return Node("^", (node, self.signed()))
        return node

    def atom(self) -> Node:
        if self.next.kind in ("number", "symbol"):
            token = self.take()
            return Node(token.kind, text=token.text)
        if self.next.kind == "function":
            return self.function()
        if self.next.text in BRACKETS:
            return self.bracket()
        if self.last is END and self.next is END:
            raise FormulaError("There is no formula here.")
        if self.last is END:
            raise FormulaError(f"Something is missing before `{self.next.text}`.")
        raise FormulaError(f"Something is missing after `{self.last.text}`.")

    def bracket(self) -> Node:
        opening = self.take().text
        self.open_brackets.append(opening)
        node = self.sum()
        if self.next.text != BRACKETS[opening]:
            raise FormulaError(f"A bracket `{opening}` is not closed. Add `{BRACKETS[opening]}`.")
        self.take()
        self.open_brackets.pop()
        return Node("abs", (node,)) if opening == "|" else node

    def function(self) -> Node:
        name = self.take().text
        if name == "frac":  # LaTeX's \frac{top}{bottom}
            return Node("/", (self.fraction_part(), self.fraction_part()))
        if self.next.text != "^":
            return self.applied(name)
        self.take()  # sin^2(x) is the square of sin(x), but sin^-1(x) may mean its inverse
        power = None if self.next.text == "-" else self.atom()
        if power is None or power.text != "2":
            raise FormulaError(f"Put the power after the bracket, as in `{name}(x)^3`.")
        return Node("^", (self.applied(name), power))

    def applied(self, name: str) -> Node:
        """Read the argument of the function `name`."""
        if self.next.text in BRACKETS:
            return Node(name, (self.bracket(),))
        argument = self.signed()  # with no brackets, as in cos 2omega, a space ends the argument
        while self.next.kind == "symbol" and not self.next.spaced:
            argument = self.times_next(argument)
        return Node(name, (argument,))

    def fraction_part(self) -> Node:
        if self.next.text != "{":
            raise FormulaError("Write a fraction as `(top)/(bottom)`.")
        return self.bracket()
