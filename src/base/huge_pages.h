/* Memory for a large array that threads are about to fill. */
#ifndef BASE_HUGE_PAGES_H
#define BASE_HUGE_PAGES_H

#include <stddef.h>

/* As malloc, but in huge pages if it can. Faulting small ones in can cost more than the filling. */
void *huge_pages_alloc(size_t size);

#endif
