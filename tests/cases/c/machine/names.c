// Names that differ only in their case, or that the assembler has a meaning for.
//
// prints: 255

int R1 = 1, r1 = 2, PC = 4, HALT = 8, STATIC_END = 16;
int ld(void) { return 32; }
int reset(void) { static int r1 = 64; return r1; }
int word_multiply(int a, int b) { return a * b; }

int main(void)
{
    return R1 + r1 + PC + HALT + STATIC_END + ld() + reset() + word_multiply(ld(), PC);
}
