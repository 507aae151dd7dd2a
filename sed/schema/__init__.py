"""What a graph holds: its classes, its properties, the kinds that they join, and its values."""
