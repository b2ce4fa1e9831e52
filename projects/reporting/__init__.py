"""The models behind the portfolio and the closed reports."""
