"""Clients, projects, saved connections and their paper."""
