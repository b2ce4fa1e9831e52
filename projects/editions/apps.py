from django.apps import AppConfig


class EditionsConfig(AppConfig):
    name = "projects.editions"
    label = "editions"
