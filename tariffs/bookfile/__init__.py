"""Rate books as YAML. Plain Python: no Django or clock."""
