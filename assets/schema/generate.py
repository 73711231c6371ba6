"""Writes entities.txt beside this script, and the Attribute enum, from IfcOpenShell's schemas.

usage: generate.py   (it needs `pip install ifcopenshell==0.8.1`, which still has IFC4X1 and IFC4X2)
"""
import textwrap
from pathlib import Path
from typing import NamedTuple

import ifcopenshell.ifcopenshell_wrapper as express

HERE = Path(__file__).parent
ATTRIBUTE_SOURCE = HERE.parent.parent / "src/ifc/schema/attribute.rs"

# By the names that the table gives them.
SCHEMAS = {"2X3": "IFC2X3", "4": "IFC4", "4X1": "IFC4X1", "4X2": "IFC4X2", "4X3": "IFC4X3_ADD2"}
OLDEST_FIRST = ["2X3", "4", "4X1", "4X2", "RC1", "RC2", "RC3", "RC4", "4X3"]

TABLE_HEADER = """\
# The entities of IFC (buildingSMART). Written by generate.py; do not edit.
# A line is: entity, editions, supertype or -, and its own attributes in order, each as Name:Type.
# A list or set of Type is [Type]. An entity's newest line is its last.
# A select type has SELECT for a supertype, and then its members.
"""


class Definition(NamedTuple):
    supertype: str
    attributes: tuple[str, ...]


def type_name(kind: express.parameter_type) -> str:
    if isinstance(kind, express.aggregation_type):
        return f"[{type_name(kind.type_of_element())}]"
    if isinstance(kind, express.named_type):
        return kind.declared_type().name()
    return kind.declared_type().upper()


def read_schema(name: str) -> dict[str, Definition]:
    return {
        entity.name(): Definition(
            entity.supertype().name() if entity.supertype() else "-",
            tuple(f"{own.name()}:{type_name(own.type_of_attribute())}" for own in entity.attributes()),
        )
        for entity in express.schema_by_name(name).entities()
    }


def read_selects(name: str) -> dict[str, Definition]:
    return {
        select.name(): Definition("SELECT", tuple(member.name() for member in select.select_list()))
        for select in express.schema_by_name(name).declarations()
        if isinstance(select, express.select_type)
    }


def with_candidates(editions: dict[str, dict[str, Definition]]) -> dict[str, dict[str, Definition]]:
    editions = {**editions, "RC1": editions["4X3"] | editions["4X2"]}
    for later in ("RC2", "RC3", "RC4"):
        editions[later] = editions["4X2"] | editions["4X3"]
    for line in (HERE / "candidates.txt").read_text().splitlines():
        if not line.startswith("#"):
            name, candidates, supertype, *attributes = line.split()
            for candidate in candidates.split(","):
                editions[candidate][name] = Definition(supertype, tuple(attributes))
    return {edition: editions[edition] for edition in OLDEST_FIRST}


def table_lines(editions: dict[str, dict[str, Definition]]) -> list[str]:
    lines = []
    for name in sorted({name for entities in editions.values() for name in entities}):
        variants: dict[Definition, list[str]] = {}
        for edition, entities in editions.items():
            if name in entities:
                variants.setdefault(entities[name], []).append(edition)
        for definition, names in sorted(variants.items(), key=lambda variant: OLDEST_FIRST.index(variant[1][-1])):
            lines.append(" ".join([name, ",".join(names), definition.supertype, *definition.attributes]))
    return lines


def attribute_source(editions: dict[str, dict[str, Definition]]) -> str:
    definitions = [definition for entities in editions.values() for definition in entities.values()]
    names = sorted({own.split(":")[0] for definition in definitions for own in definition.attributes})
    listed = textwrap.fill(" ".join(names), 100, initial_indent="    ", subsequent_indent="    ")
    handwritten, _ = ATTRIBUTE_SOURCE.read_text().split("attributes! {\n")
    return f"{handwritten}attributes! {{\n{listed}\n}}\n"


def main() -> None:
    editions = with_candidates({edition: read_schema(name) for edition, name in SCHEMAS.items()})
    selects = {edition: read_selects(name) for edition, name in SCHEMAS.items()}
    lines = table_lines(editions) + table_lines(selects)
    (HERE / "entities.txt").write_text(TABLE_HEADER + "\n".join(lines) + "\n")
    ATTRIBUTE_SOURCE.write_text(attribute_source(editions))


if __name__ == "__main__":
    main()
