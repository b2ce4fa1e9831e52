from typing import Any

from django.core.management import BaseCommand

from config import pango
from config.postgres import pooling
from projects.jobs import worker


class Command(BaseCommand):
    help = "Print PDFs, write exports and send mail for the servers that share this database."
    requires_system_checks = []

    def handle(self, **options: Any) -> None:
        pango.require()
        pooling.refuse_transaction_pooling()
        self.stdout.write("The worker is running (Ctrl-C stops it)")
        self.stdout.flush()
        worker.run()
