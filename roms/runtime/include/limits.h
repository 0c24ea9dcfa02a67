// The ranges of the integer types. A plain char is a whole word.

#if __BETH_WIDTH__ == 16
#define INT_MAX 32767
#define UINT_MAX 65535u
#define USHRT_MAX 65535u
#else
#define INT_MAX 2147483647
#define UINT_MAX 4294967295u
#define USHRT_MAX 65535
#define LONG_MIN INT_MIN
#define LONG_MAX INT_MAX
#define ULONG_MAX UINT_MAX
#endif

#define INT_MIN (-INT_MAX - 1)
#define CHAR_BIT __BETH_WIDTH__
#define CHAR_MIN INT_MIN
#define CHAR_MAX INT_MAX
#define SCHAR_MIN (-128)
#define SCHAR_MAX 127
#define UCHAR_MAX 255
#define SHRT_MIN (-32767 - 1)
#define SHRT_MAX 32767
