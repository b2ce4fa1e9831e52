"""Compares two calculations: matches their rows, lists differences and attributes the gap."""
