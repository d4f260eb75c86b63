/* HTML and SVG text. Whatever comes in as an argument stays text, and never becomes markup. */
#ifndef REPORT_HTML_MARKUP_H
#define REPORT_HTML_MARKUP_H

#include "base/decimal.h"
#include "base/error.h"
#include "formats/image/stb_write.h"

/*
 * Like printf in the C locale, but with only these conversions:
 *
 *   %s, %.*s  escaped for text or a quoted attribute; what XML forbids becomes U+FFFD
 *   %d, %%
 *   %.Nf      N decimals, at most 9, without zeros at the end
 *   %g, %.Ng  as brief() gives it, with 4 digits or N
 */
__attribute__((format(printf, 2, 3))) void markup(Writer *writer, const char *format, ...);

typedef struct {
    char text[DECIMAL_SHORT_MAX];
} ShortNumber;

/* For people: `digits` significant ones, or all before the point if that is more. NaN is a dash. */
ShortNumber short_number(double value, int digits);

/* A generous guess at how wide `text` is in a sans-serif font, in ems. */
double text_width(const char *text);

/* Ends it with an ellipsis if it is wider than `ems`, and says whether it did. */
bool markup_cut(Writer *writer, const char *text, double ems);

/* The same inside an SVG <text>, where a tooltip then shows more. */
void markup_fitted(Writer *writer, const char *text, double ems);

/* A data: address that holds the picture, for `src` or `href`. */
Status markup_picture(Writer *writer, const Picture *picture, Error *error);

#endif
