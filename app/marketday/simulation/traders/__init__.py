"""Simulated traders, who take part in practice markets through the same desk as everyone else."""
