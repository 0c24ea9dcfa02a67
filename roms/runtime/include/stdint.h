// Integers of stated widths, as far as a word holds them. Each takes a whole word.

#include <limits.h>

typedef signed char int8_t;
typedef unsigned char uint8_t;
typedef short int16_t;
typedef unsigned short uint16_t;
typedef int intptr_t;
typedef unsigned uintptr_t;

#define INT8_MIN SCHAR_MIN
#define INT8_MAX SCHAR_MAX
#define UINT8_MAX UCHAR_MAX
#define INT16_MIN SHRT_MIN
#define INT16_MAX SHRT_MAX
#define UINT16_MAX USHRT_MAX
#define SIZE_MAX UINT_MAX

// The compiler refuses a `long` that is too wide where it is used, and says why.
#if __BETH_WIDTH__ == 32
typedef int int32_t;
typedef unsigned uint32_t;
#else
#define int32_t long
#define uint32_t unsigned long
#endif
#define int64_t long long
#define uint64_t unsigned long long

#define INT32_MIN (-2147483647 - 1)
#define INT32_MAX 2147483647
#define UINT32_MAX 4294967295u
