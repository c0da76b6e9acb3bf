"""What depends on the site's secret key, and how it is carried over to a new one."""
