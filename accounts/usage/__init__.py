"""What a meter recorded, as arrays. Plain Python: no Django, database or clock."""
