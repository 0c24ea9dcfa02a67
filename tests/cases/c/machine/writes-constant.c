// faults: which is ROM
// faults: writes-constant.c:7)

int main(void)
{
    char *text = "fixed";
    text[0] = 'm';
}
