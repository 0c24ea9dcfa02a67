// faults: stack overflow
// faults: endless-recursion.c:6)

int down(int n)
{
    return down(n + 1);
}

int main(void) { return down(0); }
