#include "report/html/page.h"

enum { TABLE_DIGITS = 4 };

static const struct {
    const char *name;
    const unsigned char *bytes;
    size_t size;
} styles[] = {
#include "styles.inc"
};

const char *ink_class(Ink ink)
{
    static const char *const names[INK_COUNT] = {"blue", "orange", "green", "purple", "red",
                                                 "teal", "gold",   "brown", "grey",   "plain"};
    return names[ink];
}

void page_begin(Writer *writer, const char *kind, const char *title)
{
    markup(writer,
           "<!DOCTYPE html>\n<html lang='en'>\n<head>\n<meta charset='utf-8'>\n"
           "<meta name='viewport' content='width=device-width, initial-scale=1'>\n"
           "<title>%s: %s</title>\n<style>\n",
           kind, title);
    writer_bytes(writer, styles[0].bytes, styles[0].size);
    markup(writer, "</style>\n</head>\n<body>\n<header><p>%s</p><h1>%s</h1></header>\n", kind,
           title);
}

void page_end(Writer *writer)
{
    markup(writer, "<footer>Made by Tarsus %s</footer>\n</body>\n</html>\n", TARSUS_VERSION);
}

void section_begin(Writer *writer, const char *title, const char *note)
{
    markup(writer, "<section>\n<h2>%s</h2>\n", title);
    if (note != NULL) {
        page_note(writer, note);
    }
}

void section_end(Writer *writer)
{
    markup(writer, "</section>\n");
}

void page_heading(Writer *writer, const char *text)
{
    markup(writer, "<h3>%s</h3>\n", text);
}

void page_note(Writer *writer, const char *text)
{
    markup(writer, "<p class='note'>%s</p>\n", text);
}

void group_begin(Writer *writer, Group group)
{
    static const char *const classes[] = {[GROUP_TILES] = "tiles",
                                          [GROUP_KEYS] = "keys",
                                          [GROUP_COLUMNS] = "columns",
                                          [GROUP_GALLERY] = "gallery"};
    markup(writer, "<div class='%s'>\n", classes[group]);
}

void group_end(Writer *writer)
{
    markup(writer, "</div>\n");
}

void page_tile(Writer *writer, const char *label, const char *value, Ink ink)
{
    markup(writer, "<div><span>%s</span><b class='%s'>%s</b></div>\n", label, ink_class(ink),
           value);
}

void page_key(Writer *writer, SwatchKind swatch, Ink ink, const char *label)
{
    static const char *const classes[] = {
        [SWATCH_BOX] = "box",       [SWATCH_PALE] = "pale", [SWATCH_LINE] = "line",
        [SWATCH_DASHES] = "dashes", [SWATCH_DOT] = "dot",   [SWATCH_RING] = "ring"};
    markup(writer, "<span><i class='%s %s'></i>%s</span>\n", classes[swatch], ink_class(ink),
           label);
}

Status page_picture(Writer *writer, const Picture *picture, const char *caption, Error *error)
{
    markup(writer, "<figure><figcaption>%s</figcaption><img alt='%s' width='%d' height='%d' src='",
           caption, caption, picture->width, picture->height);
    TRY(markup_picture(writer, picture, error));
    markup(writer, "'></figure>\n");
    return TARSUS_OK;
}

void table_begin(Writer *writer, const char *const headings[], int count)
{
    markup(writer, "<div class='table'><table>\n<tr>");
    for (int i = 0; i < count; i++) {
        if (headings[i][0] == '>') {
            markup(writer, "<th class='number'>%s</th>", headings[i] + 1);
        } else {
            markup(writer, "<th>%s</th>", headings[i]);
        }
    }
}

void table_end(Writer *writer)
{
    markup(writer, "</tr>\n</table></div>\n");
}

void table_row(Writer *writer)
{
    markup(writer, "</tr>\n<tr>");
}

void table_text(Writer *writer, const char *text, Ink ink)
{
    markup(writer, "<td class='%s'>%s</td>", ink_class(ink), text);
}

void table_value(Writer *writer, const char *text)
{
    markup(writer, "<td class='number'>%s</td>", text);
}

void table_number(Writer *writer, double value)
{
    table_value(writer, short_number(value, TABLE_DIGITS).text);
}

static const char *column_class(const Column *column)
{
    return column->kind == COLUMN_TEXT ? "words" : "number";
}

void page_text_table(Writer *writer, const TextTable *table)
{
    const Column *columns = table->columns;
    table_begin(writer, NULL, 0);
    for (size_t i = 0; i < table->column_count; i++) {
        if (columns[i].heading != NULL) {
            markup(writer, "<th class='%s'>%s</th>", column_class(&columns[i]), columns[i].heading);
        }
    }
    for (size_t row = 0; row < text_table_rows(table); row++) {
        table_row(writer);
        for (size_t i = 0; i < table->column_count; i++) {
            if (columns[i].heading != NULL) {
                char room[TEXT_TABLE_NUMBER_SIZE];
                markup(writer, "<td class='%s'>%s</td>", column_class(&columns[i]),
                       text_table_cell_text(table, row, i, FORMAT_TABLE, room));
            }
        }
    }
    table_end(writer);
}
