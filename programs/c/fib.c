// The paper's benchmark. docs/c.md compares its cycles with those of assembly.
//
// prints: 10946

int fib(int n)
{
    return n < 2 ? 1 : fib(n - 1) + fib(n - 2);
}

int main(void)
{
    return fib(20);
}
