// The arguments that `...` stands for lie in a row in the caller's frame.

typedef int *va_list;

#define va_start(list, last) ((void)((list) = __more_arguments))
#define va_arg(list, type) (*(type *)(((list) += sizeof(type)) - sizeof(type)))
#define va_copy(to, from) ((void)((to) = (from)))
#define va_end(list) ((void)0)
