// Text on the console. Every stream is the console.

#include <stdarg.h>
#include <stddef.h>

typedef struct __stream FILE;

#define EOF (-1)
#define stdin ((FILE *)1)
#define stdout ((FILE *)2)
#define stderr ((FILE *)3)

int fputc(int c, FILE *stream) { return putchar(c); }
int putc(int c, FILE *stream) { return putchar(c); }
int fgetc(FILE *stream) { return getchar(); }
int getc(FILE *stream) { return getchar(); }
int fflush(FILE *stream) { return 0; }

int fputs(const char *text, FILE *stream)
{
    while (*text)
        putchar(*text++);
    return 0;
}

int puts(const char *text)
{
    while (*text)
        putchar(*text++);
    return putchar('\n');
}

char *fgets(char *line, int size, FILE *stream)
{
    char *end = line;
    int c = 0;
    while (c != '\n' && end - line < size - 1 && (c = getchar()) != EOF)
        *end++ = c;
    if (end == line && size != 1)
        return NULL;
    *end = 0;
    return line;
}

// Where formatted text goes: into `room` characters at `text`, or to the console.
struct __sink {
    int is_console;
    char *text;
    size_t room;
    size_t length;
};

static void __put(struct __sink *sink, int c)
{
    if (sink->is_console)
        putchar(c);
    else if (sink->length < sink->room)
        sink->text[sink->length] = c;
    sink->length++;
}

static void __repeat(struct __sink *sink, int c, int times)
{
    while (times-- > 0)
        __put(sink, c);
}

// Reads a width or a precision.
static int __amount(const char **format, va_list *arguments)
{
    int amount = 0;
    if (**format == '*') {
        ++*format;
        return va_arg(*arguments, int);
    }
    while ((unsigned)**format - '0' < 10)
        amount = amount * 10 + (*(*format)++ - '0');
    return amount;
}

// Writes one conversion, from just after its %. Returns the rest of the format.
static const char *__convert(struct __sink *sink, const char *format, va_list *arguments)
{
    char digits[12];
    const char *prefix = "";
    int is_left = 0, pads_zeros = 0, is_marked = 0, precision = -1, shorts = 0;
    for (;; format++) {
        if (*format == '-')
            is_left = 1;
        else if (*format == '0')
            pads_zeros = 1;
        else if (*format == '#')
            is_marked = 1;
        else if (*format == '+')
            prefix = "+";
        else if (*format != ' ')
            break;
        else if (!*prefix)
            prefix = " ";
    }
    int width = __amount(&format, arguments);
    if (width < 0) {
        is_left = 1;
        width = -width;
    }
    if (*format == '.') {
        format++;
        precision = __amount(&format, arguments);
    }
    for (; *format == 'l' || *format == 'z' || *format == 't' || *format == 'h'; format++)
        shorts += *format == 'h';

    int kind = *format++, length = 0, zeros = 0;
    char *start = digits + sizeof digits;
    if (kind == '%' || kind == 'c') {
        *--start = kind == '%' ? '%' : va_arg(*arguments, int);
        length = 1;
        prefix = "";
    } else if (kind == 's') {
        start = va_arg(*arguments, char *);
        if (!start)
            start = "(null)";
        while (length != precision && start[length])
            length++;
        prefix = "";
    } else {
        unsigned value = va_arg(*arguments, unsigned), base = 10;
        if (kind == 'd' || kind == 'i') {
            if (shorts)
                value = shorts == 1 ? (short)value : (signed char)value;
            if ((int)value < 0) {
                prefix = "-";
                value = -value;
            }
        } else {
            if (shorts)
                value &= shorts == 1 ? 0xFFFF : 0xFF;
            prefix = "";
            if (kind == 'x' || kind == 'X' || kind == 'p') {
                base = 16;
                if (kind == 'p' || (is_marked && value))
                    prefix = kind == 'X' ? "0X" : "0x";
            } else if (kind == 'o') {
                base = 8;
            } else if (kind != 'u') {
                __fail("printf's conversions are %d %i %u %o %x %X %p %c %s and %%");
            }
        }
        for (; value; length++) {
            unsigned rest = value / base;
            unsigned digit = value - (base == 10 ? rest * 10 : rest * base);
            *--start = digit + (digit < 10 ? '0' : kind == 'X' ? 'A' - 10 : 'a' - 10);
            value = rest;
        }
        zeros = (precision < 0 ? 1 : precision) - length;
        if (zeros <= 0)
            zeros = is_marked && base == 8;
    }

    int padding = width - length - zeros - (prefix[0] ? prefix[1] ? 2 : 1 : 0);
    if (!is_left && pads_zeros && precision < 0 && padding > 0)
        zeros += padding;
    else if (!is_left)
        __repeat(sink, ' ', padding);
    while (*prefix)
        __put(sink, *prefix++);
    __repeat(sink, '0', zeros);
    while (length--)
        __put(sink, *start++);
    if (is_left)
        __repeat(sink, ' ', padding);
    return format;
}

static int __format(struct __sink *sink, const char *format, va_list arguments)
{
    while (*format) {
        if (*format == '%')
            format = __convert(sink, format + 1, &arguments);
        else
            __put(sink, *format++);
    }
    return sink->length;
}

int vprintf(const char *format, va_list arguments)
{
    return __format(&(struct __sink){.is_console = 1}, format, arguments);
}

int vsnprintf(char *text, size_t size, const char *format, va_list arguments)
{
    size_t length = __format(&(struct __sink){.text = text, .room = size}, format, arguments);
    if (size)
        text[length < size ? length : size - 1] = 0;
    return length;
}

int vfprintf(FILE *stream, const char *format, va_list arguments) { return vprintf(format, arguments); }
int printf(const char *format, ...) { return vprintf(format, __more_arguments); }
int fprintf(FILE *stream, const char *format, ...) { return vprintf(format, __more_arguments); }
int sprintf(char *text, const char *format, ...) { return vsnprintf(text, -1, format, __more_arguments); }
int snprintf(char *text, size_t size, const char *format, ...)
{
    return vsnprintf(text, size, format, __more_arguments);
}
