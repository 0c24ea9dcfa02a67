// faults: no element -2 in the list
// faults: fails.c:6)

int element(const char *name, int index)
{
    __fail("no element {R0} in the {text R1}", index, name);
}

int main(void) { return element("list", -2); }
