# Only starts, and prints a number.

id : 0
