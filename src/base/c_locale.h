/*
 * Switches the calling thread to the C locale for a while, so that numbers are read and written
 * with a decimal point whatever locale the host program has set.
 */
#ifndef BASE_C_LOCALE_H
#define BASE_C_LOCALE_H

#include "base/error.h"

#include <locale.h>
#ifdef __APPLE__
#include <xlocale.h> /* locale_t and its functions */
#endif

typedef struct {
    locale_t plain, before;
} CLocale;

/* Affects only the calling thread. Call c_locale_leave() even if this fails. */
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
