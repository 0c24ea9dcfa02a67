// The names of _Bool and its values.

#define bool _Bool
#define false 0
#define true 1
