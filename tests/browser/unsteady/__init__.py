"""A seeded player with unsteady hands, and a world that interrupts them."""
