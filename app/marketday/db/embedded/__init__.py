"""A private Postgres in a data folder, for servers that are given no other."""
