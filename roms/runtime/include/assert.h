// assert(test) stops the run with an error, unless NDEBUG is defined above this file.

#ifdef NDEBUG
#define assert(test) ((void)0)
#else
#define assert(test) ((test) ? (void)0 : __fail("the assertion `" #test "` fails"))
#endif

#define static_assert _Static_assert
