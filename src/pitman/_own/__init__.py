"""A user's own functions. Java leads, and asks Python for each sample, p-value or batch of statistics."""
