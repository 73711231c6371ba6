"""Holds that edits which gave no warning in the app give IfcOpenShell's validator no new fault.

usage: edits.py EDITED FOLDER...

EDITED holds ROUND-NAME for files NAME of the folders, from the test
`save_random_edits_that_gave_no_warning`.
"""
import multiprocessing
import sys
from pathlib import Path

import ifcopenshell

import validator


def new_faults(source: Path, versions: list[Path]) -> list[str] | None:
    """None for a source that the validator cannot read, such as a snippet."""
    try:
        before = validator.faults(source)
    except (ifcopenshell.Error, OSError, RuntimeError):
        return None
    known_ids = {record.id() for record in ifcopenshell.open(str(source))}
    known_rules = {rule for _, rule in before}
    return [
        f"{version.name} #{record_id} {rule}: {message}"
        for version in versions
        for (record_id, rule), message in validator.faults(version).items()
        # A copy of a faulty record has that record's fault.
        if (record_id, rule) not in before and (record_id in known_ids or rule not in known_rules)
    ]


def main(edited: str, *folders: str) -> int:
    sources = [source for folder in folders for source in sorted(Path(folder).glob("*.ifc"))]
    jobs = [(source, [v for v in Path(edited).iterdir() if v.name.split("-", 1)[1] == source.name]) for source in sources]
    jobs = [job for job in jobs if job[1]]
    with multiprocessing.Pool() as pool:
        results = pool.starmap(new_faults, jobs, chunksize=1)
    count = sum(len(versions) for (_, versions), result in zip(jobs, results) if result is not None)
    found = [fault for result in results for fault in result or []]
    print("\n".join([*found, f"edits: {count} edited files validated, {len(found)} new faults"]))
    return 1 if found or not count else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
