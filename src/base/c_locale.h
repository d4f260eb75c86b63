/* Numbers are read and written with a point, whatever locale the host program has set. */
#ifndef BASE_C_LOCALE_H
#define BASE_C_LOCALE_H

#include "base/error.h"

#include <locale.h>

typedef struct {
    locale_t plain, before;
} CLocale;

/* For the calling thread only. Leave it again whether or not this succeeds. */
static inline Status c_locale_enter(CLocale *locale, Error *error)
{
    locale->plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    locale->before = uselocale(locale->plain);
    return locale->plain != (locale_t)0 ? TARSUS_OK : FAIL_MEMORY(error);
}

static inline void c_locale_leave(const CLocale *locale)
{
    if (locale->plain != (locale_t)0) {
        uselocale(locale->before);
        freelocale(locale->plain);
    }
}

#endif
