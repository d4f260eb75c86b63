/*
 * Writes HTML and SVG through a printf-like function that escapes its arguments, so that a name
 * from a scene can never become markup.
 */
#ifndef REPORT_HTML_MARKUP_H
#define REPORT_HTML_MARKUP_H

#include "base/decimal.h"
#include "base/error.h"
#include "formats/image/picture.h"

/*
 * Like printf in the C locale, but with only these conversions:
 *
 *   %s, %.*s  escaped for text or a quoted attribute; what XML forbids becomes U+FFFD
 *   %d, %%
 *   %.Nf      N decimals, at most 9, without zeros at the end
 *   %g, %.Ng  as short_number() gives it, with 4 digits or N
 */
__attribute__((format(printf, 2, 3))) void markup(Writer *writer, const char *format, ...);

typedef struct {
    char text[DECIMAL_SHORT_MAX];
} ShortNumber;

/*
 * Formats a number for reading: `digits` significant digits, or all those before the point if that
 * is more. A value that is not finite becomes a dash.
 */
ShortNumber short_number(double value, int digits);

/* A generous guess at how wide `text` is in a sans-serif font, in ems. */
double text_width(const char *text);

/*
 * Writes `text`, cut short with an ellipsis if it is wider than `ems`. Returns whether it was cut.
 */
bool markup_cut(Writer *writer, const char *text, double ems);

/* Like markup_cut(), for use inside an SVG <text>. Text that is cut gets a tooltip. */
void markup_fitted(Writer *writer, const char *text, double ems);

/* Writes the picture as a data: URL, for `src` or `href`. */
Status markup_picture(Writer *writer, const Picture *picture, Error *error);

#endif
