"""Oracles and random networks that the tests share."""
