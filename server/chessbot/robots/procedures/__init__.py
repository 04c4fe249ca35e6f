"""The procedures, one file for each kind of work. `robots.steps` says what a procedure is."""
