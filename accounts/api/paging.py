"""How the API cuts a list into pages."""

from rest_framework import pagination


class Pagination(pagination.PageNumberPagination):
    page_size, max_page_size, page_size_query_param = 50, 200, "page_size"
    invalid_page_message = "There is no such page."
