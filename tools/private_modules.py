"""A contract for import-linter: a private module is imported only by the modules beside it.

The built-in `protected` contract would need an entry for each package, and so would miss a new one.
"""

from pathlib import Path

from grimp import ImportGraph
from importlinter import Contract, ContractCheck, fields, output


class PrivateModules(Contract):
    """`shared` lists the private modules that any package may import."""

    shared = fields.SetField(subfield=fields.StringField())

    def check(self, graph: ImportGraph, verbose: bool, **kwargs: object) -> ContractCheck:
        shared: set[str] = self.shared  # type: ignore[assignment]  # the field, now parsed
        faults = []
        for module in sorted(graph.modules - shared):
            owner, private, _ = module.rpartition("._")
            faults += [
                f"{importer} imports {module}. Import what the __init__ of {owner} offers."
                for importer in sorted(graph.find_modules_that_directly_import(module))
                if private and _folder(importer) != owner
            ]
        return ContractCheck(kept=not faults, metadata={"faults": faults})

    def render_broken_contract(self, check: ContractCheck) -> None:
        for fault in check.metadata["faults"]:
            output.print_error(fault, bold=False)


def _folder(module: str) -> str:
    """The package that holds a module's file. A package holds its own `__init__`."""
    is_package = Path(*module.split("."), "__init__.py").exists()
    return module if is_package else module.rpartition(".")[0]
