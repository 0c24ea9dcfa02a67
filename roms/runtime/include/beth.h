// The machine, as C sees it.

// A port as a variable: PORT(LEDS) = 5, or keys = PORT(KEYS).
#define PORT(name) (*(volatile int *)BETH_##name)

// A word of the boot block: BOOT(HEAP_START).
#define BOOT(name) (*(volatile unsigned *)BETH_BOOT_##name)

// The pragmas, in a form that a macro can use.
#define __PRAGMA(words) _Pragma(#words)
#define COUNT(event) __PRAGMA(count event)
#define CATEGORY(name) __PRAGMA(category name)
