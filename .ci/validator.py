"""IfcOpenShell's validator, with the schema's rules, at a speed fit for hundreds of files."""
import ast
import builtins
import functools
import types
from pathlib import Path

import _pytest.assertion.rewrite
import ifcopenshell
import ifcopenshell.validate
from ifcopenshell.express import rule_executor

# The validator parses and compiles a schema's rules anew for every file, which takes seconds.
rule_executor.ast = types.SimpleNamespace(**{**vars(ast), "parse": functools.cache(ast.parse)})
rule_executor.compile = functools.cache(builtins.compile)
_pytest.assertion.rewrite.rewrite_asserts = functools.cache(_pytest.assertion.rewrite.rewrite_asserts)


def faults(path: Path) -> dict[tuple[int, str], str]:
    """The message of each fault, by its record's id and the rule or attribute that it is about."""
    model, logger = ifcopenshell.open(str(path)), ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(model, logger, express_rules=True)
    found = {}
    for statement in logger.statements:
        record = statement.get("instance")
        record_id = record.id() if isinstance(record, ifcopenshell.entity_instance) else 0
        found[record_id, str(statement.get("attribute"))] = str(statement["message"])[:300]
    return found
