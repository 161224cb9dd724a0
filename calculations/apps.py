from typing import Any

from django.apps import AppConfig


def _create_example_project(**arguments: Any) -> None:
    from calculations.actions.example import create_example_project  # which loads the solvers

    create_example_project(**arguments)


class CalculationsConfig(AppConfig):
    name = "calculations"

    def ready(self) -> None:
        from scfst_site.accounts.models import account_created

        account_created.connect(_create_example_project)
