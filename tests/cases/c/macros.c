// The preprocessor.
//
// prints: 8 10 4 6
// prints: SIZE|4 + 1|a +"b\n" 'c'
// prints: 123 4 56 8
// prints: 1 green 2 5 6
// prints: third // no comment, and a long line
// prints: 0

#include <stdio.h>
#include "stdio.h"

#define TWICE(x) ((x) + (x))
#define TEXT(x) #x
#define VALUE_TEXT(x) TEXT(x)
#define JOIN(a, b, c) a ## b ## c
#define SAY(format, ...) printf(format "\n", ##__VA_ARGS__)
#define NOTHING()
#define SIZE 3
#define SIZE 3
#define ALIAS TWICE
#define COLOURS(each) \
    each(red)         \
    each(green)
#define NUMBER(name) colour_##name,
#define NAME(name) #name,

enum { COLOURS(NUMBER) };
const char *names[] = {COLOURS(NAME)};
int itself = 1, TWICE = 4, ping = 5, pong = 6;

#define itself (itself + 1)
#define ping pong
#define pong ping

#if SIZE * 2 == 6 && defined(TEXT) && !defined MISSING && (MISSING || -1 < 0) && !(-1 < 0u)
#  ifdef MISSING
#    error it isn't, and 1 / 0 is not looked at
#  elif 0 && 1 / 0
     nor is this
#  elif SIZE > 2 ? 1 << 40 : 0
#    define CHOSEN "third"
#  else
#    define CHOSEN "fourth"
#  endif
#endif
#undef SIZE
#ifndef SIZE
#define SIZE 4 /* a comment
                  over two lines */ + 1
#endif

int main(void)
{
    SAY("%d %d %d %d", TWICE(TWICE(2)), ALIAS(SIZE), TWICE, TWICE((1, 3)));
    SAY("%s|%s|%s", TEXT(SIZE), VALUE_TEXT(SIZE), TEXT( a  +"b\n"  'c' ));
    SAY("%d %d %d %d", JOIN(1, 2, 3), JOIN(, 4, ), JOIN(5, , 6), 1 JOIN(<, <, ) 3 NOTHING());
    SAY("%d %s %d %d %d", colour_green, names[1], itself, ping, pong);
    SAY(CHOSEN " // no comment, and a \
long line");
    return __LINE__ - __LINE__;
}
