"""Django's inputs and menus, without the nested templates that take half of a form's time."""

from collections.abc import Mapping
from html import escape
from typing import Any

from django.forms.renderers import DjangoTemplates
from django.http import HttpRequest
from django.utils.safestring import SafeString

_INPUTS = {f"django/forms/widgets/{kind}.html" for kind in ("text", "hidden")}
_MENU = "django/forms/widgets/select.html"


class Renderer(DjangoTemplates):
    """Gives the same HTML as its parent."""

    def render(
        self, template_name: str, context: dict[str, Any], request: HttpRequest | None = None
    ) -> Any:
        widget = context.get("widget", {})
        if template_name in _INPUTS:
            value = {} if widget["value"] is None else {"value": str(widget["value"])}
            own = {"type": widget["type"], "name": widget["name"], **value}
            return SafeString(f"<input{_attributes(own)}{_attributes(widget['attrs'])}>")
        if template_name == _MENU and not any(group for group, *_ in widget["optgroups"]):
            options = "".join(
                f'\n  <option value="{escape(str(option["value"]))}"'
                f"{_attributes(option['attrs'])}>{escape(str(option['label']))}</option>\n"
                for _group, options, _index in widget["optgroups"]
                for option in options
            )
            attributes = _attributes({"name": widget["name"], **widget["attrs"]})
            return SafeString(f"<select{attributes}>{options}\n</select>")
        return super().render(template_name, context, request)


def _attributes(values: Mapping[str, object]) -> str:
    return "".join(
        f" {name}" if value is True else f' {name}="{escape(str(value))}"'
        for name, value in values.items()
        if value is not False
    )
