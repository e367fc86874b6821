"""Print the parameters of every public function, class and method of `armaedu`, as JSON.

The release tests run this inside a released tree, and use `parameters` on today's package.
"""

import importlib
import inspect
import json
import pkgutil


def parameters(thing):
    """[name, kind, has a default] for each parameter; None if `thing` takes none of its own."""
    try:
        listed = inspect.signature(thing).parameters.values()
    except (TypeError, ValueError):
        return None
    return [[p.name, p.kind.name, p.default is not p.empty] for p in listed]


def public(module):
    """What a module defines or exports, and the members of its classes, by dotted name."""
    exported = getattr(module, "__all__", ())
    for name, thing in vars(module).items():
        defined = getattr(thing, "__module__", None) == module.__name__ and name[0] != "_"
        if (defined and callable(thing)) or name in exported:
            yield name, thing
            members = vars(thing).items() if inspect.isclass(thing) else ()
            yield from ((f"{name}.{m}", getattr(thing, m)) for m, _ in members if m[0] != "_")


if __name__ == "__main__":
    import armaedu

    names = [found.name for found in pkgutil.walk_packages(armaedu.__path__, "armaedu.")]
    modules = [importlib.import_module(n) for n in ["armaedu", *names] if "__main__" not in n]
    print(json.dumps({m.__name__: {n: parameters(t) for n, t in public(m)} for m in modules}))
