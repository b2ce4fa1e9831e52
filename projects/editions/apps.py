from django.apps import AppConfig


class EditionsConfig(AppConfig):
    name = "projects.editions"
    label = "editions"

    def ready(self) -> None:
        from projects.queries.edition_impact import index_citations
        from projects.signals import revision_frozen

        revision_frozen.connect(index_citations)
