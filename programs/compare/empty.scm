; Only starts, and prints a number.

(display 0)
(newline)
