/* Allocates large arrays in transparent huge pages, where the system has them. */
#ifndef BASE_HUGE_PAGES_H
#define BASE_HUGE_PAGES_H

#include <stddef.h>

/*
 * Like malloc(), and released with free(). With small pages, the page faults can take longer than
 * filling the array does.
 */
void *huge_pages_alloc(size_t size);

#endif
