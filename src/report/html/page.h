/* One self-contained HTML page without scripts, written from top to bottom. All text is escaped. */
#ifndef REPORT_HTML_PAGE_H
#define REPORT_HTML_PAGE_H

#include "formats/table/text_table.h"
#include "report/html/markup.h"

/* A colour that suits both a light and a dark screen. */
typedef enum {
    INK_BLUE,
    INK_ORANGE,
    INK_GREEN,
    INK_PURPLE,
    INK_RED,
    INK_TEAL,
    INK_GOLD,
    INK_BROWN,
    INK_GREY,
    INK_PLAIN, /* That of the text. */
    INK_COUNT
} Ink;

/* The colour for each of several series in turn. They repeat after eight. */
static inline Ink series_ink(int index)
{
    return (Ink)(index % INK_GREY);
}

/* The CSS class that makes it `currentColor`. */
const char *ink_class(Ink ink);

/* `kind` stands above the title, as in "Tarsus run". */
void page_begin(Writer *writer, const char *kind, const char *title);
void page_end(Writer *writer);

/* A section is drawn as a card. `note` says how to read it, and may be NULL. */
void section_begin(Writer *writer, const char *title, const char *note);
void section_end(Writer *writer);

void page_heading(Writer *writer, const char *text);
void page_note(Writer *writer, const char *text);

typedef enum {
    GROUP_TILES,   /* Of page_tile(). */
    GROUP_KEYS,    /* A legend, of page_key(). */
    GROUP_COLUMNS, /* Of charts CHART_HALF wide, two in a row. */
    GROUP_GALLERY  /* Of page_picture(), or of charts CHART_QUARTER wide. */
} Group;

void group_begin(Writer *writer, Group group);
void group_end(Writer *writer);

/* A tile that shows one headline figure. */
void page_tile(Writer *writer, const char *label, const char *value, Ink ink);

typedef enum {
    SWATCH_BOX,
    SWATCH_PALE,
    SWATCH_LINE,
    SWATCH_DASHES,
    SWATCH_DOT,
    SWATCH_RING
} SwatchKind;

/* One entry of a legend. */
void page_key(Writer *writer, SwatchKind swatch, Ink ink, const char *label);

Status page_picture(Writer *writer, const Picture *picture, const char *caption, Error *error);

/* A heading that begins with '>' is that of a column of numbers, and is set to the right. */
void table_begin(Writer *writer, const char *const headings[], int count);
void table_end(Writer *writer);

/* Starts a row, whose cells follow. */
void table_row(Writer *writer);
void table_text(Writer *writer, const char *text, Ink ink);
void table_value(Writer *writer, const char *text);
void table_number(Writer *writer, double value);

/* Writes a whole table, with the same columns as it has in a terminal. */
void page_text_table(Writer *writer, const TextTable *table);

#endif
