// faults: division by zero
// faults: in share+
// faults: division-by-zero.c:8)

int share(int total, int parts)
{
    return total +
        total / parts;
}

int main(void) { return share(6, 3) + share(6, 0); }
