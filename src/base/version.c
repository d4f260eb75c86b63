/* The library's version, for programs that link to it dynamically. */
#include <tarsus/base.h>

const char *tarsus_version(void)
{
    return TARSUS_VERSION;
}
