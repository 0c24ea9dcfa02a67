// The second frame would pass the end of the address space.
//
// faults: stack overflow
// faults: large-frames.c:6)

int down(int *outer)
{
    int row[20000];
    row[0] = *outer;
    return down(row);
}

int main(void) { return down(&(int){1}); }
