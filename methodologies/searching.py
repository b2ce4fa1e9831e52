"""Reads the query of a search box."""

from django.http import HttpRequest

MAX_QUERY = 200


def search_words(request: HttpRequest) -> str:
    return request.GET.get("q", "").replace("\0", "").strip()[:MAX_QUERY]
