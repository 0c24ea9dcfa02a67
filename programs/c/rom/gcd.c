// Euclid's algorithm. Its cycles are a category of their own, and each division is an event.

#pragma category euclid

#pragma export "euclid"
int euclid(int a, int b)
{
    while (b != 0) {
#pragma count division
        int rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}
