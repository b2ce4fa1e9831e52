from django.apps import AppConfig


class ReportingConfig(AppConfig):
    name = "projects.reporting"
    label = "reporting"
