import re

from django.core.management import call_command


def test_the_schema_is_valid_openapi_with_no_warning(db, tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", tmp_path / "schema.yaml")
    assert "/api/v1/compare/:" in (tmp_path / "schema.yaml").read_text()


def test_the_reference_page_describes_each_operation_and_every_link_lands(visitor):
    page = visitor("GET", "docs/").decode()
    paths = visitor("GET", "schema/")["paths"]
    assert all(f"{method.upper()} {path}<" in page for path, methods in paths.items() for method in methods)
    assert set(re.findall(r'href="#(shape-[^"]+)"', page)) <= set(re.findall(r'id="(shape-[^"]+)"', page))
