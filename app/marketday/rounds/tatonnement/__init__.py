"""The tâtonnement: schedules that are revealed over several rounds, under activity rules."""
