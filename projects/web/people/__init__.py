"""The administrator's pages: users, and handing their work to a successor."""
