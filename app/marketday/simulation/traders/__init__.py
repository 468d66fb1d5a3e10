"""Simulated traders, who take part in practice markets through the same order entry as everyone else."""
