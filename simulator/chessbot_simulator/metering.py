"""Rewrites Python so that it pays for its own work: each run of statements opens with `_work(us)`.

The price is the run's operations, at what each takes on a desktop core under MicroPython
(costs.json, which bench/cpu_costs.py measures), times how much slower the chip is. No real clock
is read, so a run is the same on any computer and on both runtimes.
"""

import ast
import json
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

COSTS_FILE = Path(__file__).with_name("costs.json")
COSTS_NS: dict[str, float] = json.loads(COSTS_FILE.read_text())

Operations = Counter[str]

_FUNCTIONS = ast.FunctionDef, ast.AsyncFunctionDef
_COMPREHENSIONS = ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp
_LEAVING = ast.Return, ast.Raise, ast.Break, ast.Continue, ast.Await, ast.Yield, ast.YieldFrom
_INTEGER_OPERATORS = ast.FloorDiv, ast.LShift, ast.RShift, ast.BitAnd, ast.BitOr, ast.BitXor
_CONSTANT_NAME = re.compile("_[A-Z0-9_]+")  # release.py has the compiler put in their values
_KINDS: dict[type[ast.AST], str] = {
    ast.Constant: "local",
    ast.Attribute: "attribute",
    ast.Subscript: "item",
    ast.Slice: "slice",
    ast.UnaryOp: "compare",
    ast.Compare: "compare",
    ast.Tuple: "tuple",
    ast.List: "list",
    ast.Dict: "list",
    ast.Set: "list",
    ast.Starred: "list",
    ast.FormattedValue: "format",
    ast.Await: "await",
}
_CALLS = {
    **dict.fromkeys(("list", "tuple", "array", "zip", "enumerate", "map", "sorted"), "construct"),
    **dict.fromkeys(("min", "max", "sum", "any", "all", "round"), "reduce"),
    **dict.fromkeys(("sqrt", "sin", "cos", "acos", "atan2", "radians", "degrees"), "maths"),
}


def metered(source: bytes | str, cpu_ratio: float) -> ast.Module:
    module = ast.parse(source)
    module.body = _Meter(cpu_ratio, module).block(module.body, Counter())
    return ast.fix_missing_locations(module)


def operations(definition: str) -> Operations:
    """Those of a function that has no branches."""
    function = ast.parse(definition).body[0]
    assert isinstance(function, ast.FunctionDef)
    meter = _Meter(0, function)
    return sum((meter.count(statement) for statement in function.body), Counter())


class _Meter:
    """For one scope."""

    def __init__(self, cpu_ratio: float, scope: ast.AST) -> None:
        self._cpu_ratio = cpu_ratio
        nodes = [] if isinstance(scope, ast.Module) else list(ast.walk(scope))
        self._locals = {node.arg for node in nodes if isinstance(node, ast.arg)} | {
            node.id
            for node in nodes
            if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)
        }
        operators = {type(node) for node in nodes if isinstance(node, ast.operator)}
        # Types are not known. A function that shifts or floors, and never divides, has no floats.
        self._only_integers = ast.Div not in operators and operators & set(_INTEGER_OPERATORS)

    def block(self, statements: list[ast.stmt], entry: Operations) -> list[ast.stmt]:
        """A run ends where the rest may be skipped, or other tasks may come between."""
        rewritten: list[ast.stmt] = []
        run: list[ast.stmt] = []
        cost = entry.copy()
        for statement in statements:
            may_leave = not isinstance(statement, (*_FUNCTIONS, ast.ClassDef)) and any(
                isinstance(node, _LEAVING) for node in ast.walk(statement)
            )
            cost += self._statement(statement)
            run.append(statement)
            if may_leave or statement is statements[-1]:
                if self._microseconds(cost):
                    rewritten.append(ast.copy_location(ast.Expr(self._charge(cost)), run[0]))
                rewritten += run
                run, cost = [], Counter()
        return rewritten

    def count(self, node: ast.AST) -> Operations:
        """What evaluating this once takes. Whatever repeats within it is made to pay for itself."""
        if isinstance(node, ast.Lambda):
            charge = self._charge(self.count(node.body) + Counter(enter=1))
            node.body = ast.BoolOp(ast.Or(), [charge, node.body])
            return Counter(construct=1)
        if isinstance(node, _COMPREHENSIONS):
            once = self.count(node.generators[0].iter)
            each = self._count_all(_repeated_parts(node)) + Counter(iterate=1)
            node.generators[-1].ifs.insert(0, ast.UnaryOp(ast.Not(), self._charge(each)))
            return once + Counter(comprehension=1)
        if isinstance(node, ast.IfExp):
            return self.count(node.test) + (self.count(node.body) | self.count(node.orelse))
        if isinstance(node, ast.AnnAssign):
            return self._count_all(iter([node.target, node.value] if node.value else []))
        cost = self._count_all(ast.iter_child_nodes(node))
        if kind := self._kind(node):
            cost[kind] += 1
        return cost

    def _statement(self, statement: ast.stmt) -> Operations:
        """Meters the blocks within it, and returns what it takes to get as far as those."""
        once: Operations = Counter()
        each: Operations = Counter()
        match statement:
            case ast.FunctionDef() | ast.AsyncFunctionDef():
                meter = _Meter(self._cpu_ratio, statement)
                statement.body = meter.block(statement.body, Counter(enter=1))
                return once
            case ast.For():
                once = self.count(statement.iter) + Counter(loop=1)
                each = self.count(statement.target) + Counter(iterate=1)
            case ast.While():
                once = each = self.count(statement.test) + Counter(local=1)
            case ast.If():
                once = self.count(statement.test)
            case ast.With():
                once = self._count_all(iter(statement.items))
            case ast.Try():
                for handler in statement.handlers:
                    handler.body = self.block(handler.body, Counter())
                statement.finalbody = self.block(statement.finalbody, Counter())
            case ast.ClassDef():
                pass
            case _:
                return self.count(statement)
        statement.body = self.block(statement.body, each)
        if isinstance(statement, (ast.For, ast.While, ast.If, ast.Try)):
            statement.orelse = self.block(statement.orelse, Counter())
        return once

    def _count_all(self, nodes: Iterator[ast.AST]) -> Operations:
        return sum((self.count(node) for node in nodes), Counter())

    def _kind(self, node: ast.AST) -> str | None:
        match node:
            case ast.Name():
                known = node.id in self._locals or _CONSTANT_NAME.fullmatch(node.id)
                return "local" if known else "global"
            case ast.Tuple(ctx=ast.Store()):
                return "item"
            case ast.BinOp() | ast.AugAssign():
                integer = self._only_integers or isinstance(node.op, _INTEGER_OPERATORS)
                return "integer" if integer else "float"
            case ast.Call(func=ast.Name(id=name)):
                return _CALLS.get(name, "call")
            case ast.Call():
                return "call"
        return _KINDS.get(type(node))

    def _microseconds(self, cost: Operations) -> int:
        desktop_ns = sum(COSTS_NS[kind] * count for kind, count in cost.items())
        return round(desktop_ns * self._cpu_ratio / 1000)

    def _charge(self, cost: Operations) -> ast.expr:
        return ast.Call(ast.Name("_work", ast.Load()), [ast.Constant(self._microseconds(cost))], [])


def _repeated_parts(
    node: ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp,
) -> Iterator[ast.AST]:
    yield from (node.key, node.value) if isinstance(node, ast.DictComp) else (node.elt,)
    for generator in node.generators:
        yield generator.target
        yield from generator.ifs
