"""Compilation, and running compiled loops on several cores."""
