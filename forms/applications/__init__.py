"""The papers that start service."""
