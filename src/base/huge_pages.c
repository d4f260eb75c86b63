#define _DEFAULT_SOURCE /* madvise */

#include "base/huge_pages.h"

#include <stdlib.h>
#include <sys/mman.h>

enum { HUGE_PAGE = 2 << 20 };

void *huge_pages_alloc(size_t size)
{
#ifdef MADV_HUGEPAGE
    if (size >= HUGE_PAGE) {
        const size_t whole = (size + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
        void *memory = aligned_alloc(HUGE_PAGE, whole);
        if (memory != NULL) {
            /* What is left over stays on small pages, or an array of 4.1 MB would take 6. */
            const size_t filled = size / HUGE_PAGE * HUGE_PAGE;
            madvise(memory, filled, MADV_HUGEPAGE);
            madvise((char *)memory + filled, whole - filled, MADV_NOHUGEPAGE);
        }
        return memory;
    }
#endif
    return malloc(size);
}
