from typing import Any

from django.core.management import BaseCommand, CommandError

from projects.accounts.models import User
from projects.demo.loading import load_demo
from projects.demo.people import create_demo_users, demo_users, first_password


class Command(BaseCommand):
    help = "Load the demo into a database that has no users, and print its logins."

    def handle(self, **options: Any) -> None:
        if not demo_users().exists():
            if User.objects.exists():
                raise CommandError(
                    "This database has users of its own, and a demo could never be removed from "
                    "it. Leave out --demo, or set CLIMATEFIT_HOME to a new folder."
                )
            self.stdout.write("Loading the demo...")
            self.stdout.flush()
            load_demo()
        create_demo_users()
        self.stdout.write("\nSign in as one of:")
        for user in demo_users().filter(is_active=True):
            password = first_password(user)
            shown = password if user.check_password(password) else "(the password was changed)"
            self.stdout.write(f"  {user.email:<28}{shown}")
