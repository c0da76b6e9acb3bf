"""How RateLens shapes django-allauth's sign-in."""
