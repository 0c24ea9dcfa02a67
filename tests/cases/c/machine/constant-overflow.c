// warns: the result, 1000000, does not fit a 16-bit `int`
// prints: 16960

int main(void) { return 1000 * 1000; }
