/* Serves conversions between doubles, text and unbounded integers. */
#include "driver.h"
#include "runtime/double_text.c"

char text[4000];
unsigned integer[500];

void serve(void)
{
    Double a;
    int count, wanted, exponent;

    if (is("read") || is("from_integer")) {
        unsigned length = read_token(text);
        a = DOUBLE_ZERO(0);
        if (is("read")) {
            REPEAT count = double_read(&a, text, length);
        } else {
            count = integer_read(integer, text, length);
            REPEAT a = double_from_integer(integer);
        }
        write_word(a.high);
        write_word(a.low);
        write_word(count);
        return;
    }

    a.high = read_word();
    a.low = read_word();
    if (is("format")) {
        REPEAT count = double_format(text, a);
        write_text(count < DOUBLE_FORMAT_ROOM && text[count] == 0 ? text : "wrong length");
    } else if (is("to_integer")) {
        integer[INTEGER_DOUBLE_ROOM] = 77;
        REPEAT count = double_to_integer(integer, a);
        if (integer[INTEGER_DOUBLE_ROOM] != 77)
            write_text("overrun");
        if (count)
            integer_format(text, integer, integer);
        write_text(count ? text : "none");
    } else {
        wanted = is("shortest") ? 0 : read_word();
        if (is("shortest"))
            REPEAT count = double_shortest(text, &exponent, a);
        if (is("significant"))
            REPEAT count = double_significant(text, &exponent, a, wanted);
        if (is("places"))
            REPEAT count = double_places(text, &exponent, a, wanted);
        text[count] = 0;
        write_text(text);
        write_word(exponent);
    }
}
