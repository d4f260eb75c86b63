#include "report/graph/graph_card.h"

#include "render/map/node_preview.h"
#include "report/graph/graph_layout.h"

#include <string.h>

/* In pixels. */
#define CARD_HEADER (2 * CARD_ROW)
#define CARD_PADDING 10
#define ROWS_PADDING 4
#define CARD_INNER_WIDTH (CARD_WIDTH - 2 * CARD_PADDING)
#define RAMP_HEIGHT 5
#define CARD_FOOTER 34
#define CARD_CORNER 8
#define CARD_TEXT 11
#define HEADER_TEXT 13
#define BASELINE 4 /* Below the middle of a row. */

enum { PREVIEW_QUALITY = 85 };

/* In pixels, so that a very narrow map still shows. */
#define MIN_PREVIEW_SIDE 16.0

void card_put_styles(Writer *writer)
{
    markup(
        writer,
        "<style>\n"
        "text { font: %dpx system-ui, 'Segoe UI', Helvetica, Arial, sans-serif; fill: #1e222c }\n"
        ".heading { font-size: 22px; font-weight: 600 }\n"
        ".type { font-size: %dpx; font-weight: 600; fill: #fff }\n"
        ".name { fill: #fff }\n"
        ".faint { fill: #767c8a }\n"
        ".end { text-anchor: end }\n"
        ".card { fill: #fff; stroke: #d8d6cf }\n"
        ".wire { fill: none; stroke: #8a90a0; stroke-width: 1.6 }\n"
        ".port { fill: #fff; stroke: #5b6170; stroke-width: 1.6 }\n"
        "</style>\n<linearGradient id='ramp'>",
        CARD_TEXT, HEADER_TEXT);
    for (int i = 0; i < PREVIEW_STOPS; i++) {
        markup(writer, "<stop offset='%.2f' stop-color='rgb(%.0f,%.0f,%.0f)'/>",
               (double)i / (PREVIEW_STOPS - 1), preview_ramp[i].x, preview_ramp[i].y,
               preview_ramp[i].z);
    }
    markup(writer, "</linearGradient>\n");
}

static bool is_constant(const Card *card)
{
    return card->node != NULL && card->node->type == NODE_CONST;
}

static int port_rows(const Card *card)
{
    return card->node != NULL && card->node->input_count > 1 ? card->node->input_count : 0;
}

static double preview_top(const Card *card)
{
    const int rows = port_rows(card) + card->keys.count;
    return CARD_HEADER + (rows > 0 ? rows * CARD_ROW + 2 * ROWS_PADDING : CARD_PADDING);
}

static Point preview_size(const Card *card)
{
    if (is_constant(card)) {
        return (Point){CARD_INNER_WIDTH, RAMP_HEIGHT};
    }
    return (Point){
        round(clamp(CARD_INNER_WIDTH / card->aspect, MIN_PREVIEW_SIDE, CARD_INNER_WIDTH)),
        round(clamp(CARD_INNER_WIDTH * card->aspect, MIN_PREVIEW_SIDE, CARD_INNER_WIDTH))};
}

double card_height(const Card *card)
{
    return preview_top(card) + preview_size(card).y
        + (is_constant(card) ? CARD_PADDING : CARD_FOOTER);
}

static const char *header_colour(const Card *card)
{
    static const char *const colours[] = {
        [ROLE_OPERATOR] = "#2563c9", [ROLE_FOLD] = "#2563c9",   [ROLE_GENERATOR] = "#23864b",
        [ROLE_POSITION] = "#23864b", [ROLE_AFFINE] = "#8a4fc7", [ROLE_BEND] = "#8a4fc7",
        [ROLE_RASTER] = "#c25a0c"};
    return card->node == NULL ? "#1e222c"
        : is_constant(card)   ? "#6b7180"
                              : colours[node_types[card->node->type].role];
}

static void put_header(Writer *writer, const Card *card)
{
    const char *type = card->node != NULL ? node_types[card->node->type].name : "terrain";
    const char *name = card->node != NULL ? node_name(card->node) : NULL;
    markup(writer, "<path fill='%s' d='M0 %dV%dQ0 0 %d 0H%dq%d 0 %d %dV%dz'/>\n",
           header_colour(card), CARD_HEADER, CARD_CORNER, CARD_CORNER, CARD_WIDTH - CARD_CORNER,
           CARD_CORNER, CARD_CORNER, CARD_CORNER, CARD_HEADER);
    markup(writer, "<text class='type' x='%d' y='%d'>%s</text>\n", CARD_PADDING,
           CARD_ROW + BASELINE, type);
    if (name != NULL) {
        markup(writer, "<text class='name end' x='%d' y='%d'>", CARD_WIDTH - CARD_PADDING,
               CARD_ROW + BASELINE);
        markup_fitted(writer, name,
                      (CARD_INNER_WIDTH - CARD_PADDING - text_width(type) * HEADER_TEXT)
                          / CARD_TEXT);
        markup(writer, "</text>\n");
    }
}

static int baseline_of(int row)
{
    return CARD_HEADER + ROWS_PADDING + row * CARD_ROW + CARD_ROW / 2 + BASELINE;
}

/*
 * An input is named as in the node's signature, or numbered if the node takes any number of them.
 */
static void put_port_names(Writer *writer, const Card *card)
{
    const NodeType *type = &node_types[card->node->type];
    const char *name = type->signature;
    for (int i = 0; i < port_rows(card); i++) {
        markup(writer, "<text x='%d' y='%d'>", CARD_PADDING, baseline_of(i));
        if (type->role == ROLE_FOLD) {
            markup(writer, "input %d</text>\n", i);
        } else {
            name += strspn(name, "[, ");
            const int length = (int)strcspn(name, ",]");
            markup(writer, "%.*s</text>\n", length, name);
            name += length;
        }
    }
}

static void put_keys(Writer *writer, const Card *card)
{
    for (int i = 0; i < card->keys.count; i++) {
        const NodeKey *key = &card->keys.at[i];
        const char *tone = key->is_default ? "faint" : "set";
        const int y = baseline_of(port_rows(card) + i);
        markup(writer,
               "<text class='%s' x='%d' y='%d'>%s</text><text class='%s end' x='%d' y='%d'>", tone,
               CARD_PADDING, y, key->name, tone, CARD_WIDTH - CARD_PADDING, y);
        markup_fitted(writer, key->value,
                      (double)(CARD_INNER_WIDTH - CARD_PADDING) / CARD_TEXT
                          - text_width(key->name));
        markup(writer, "</text>\n");
    }
}

/* The terrain's card is a map, in other colours than the ramp's. */
static void put_range(Writer *writer, const Card *card, Interval range)
{
    const double top = preview_top(card) + preview_size(card).y;
    const double baseline = top + CARD_FOOTER - CARD_PADDING;
    markup(writer, "<rect fill='%s' x='%d' y='%.0f' width='%d' height='%d'/>\n",
           card->node != NULL ? "url(#ramp)" : "#d8d6cf", CARD_PADDING, top + RAMP_HEIGHT,
           CARD_INNER_WIDTH, RAMP_HEIGHT);
    markup(writer, "<text class='low' x='%d' y='%.0f'>%g</text>", CARD_PADDING, baseline,
           range.low);
    markup(writer, "<text class='high end' x='%d' y='%.0f'>%g</text>\n", CARD_WIDTH - CARD_PADDING,
           baseline, range.high);
}

static Status put_preview(Writer *writer, const Card *card, const Canvas *preview, Interval range,
                          Error *error)
{
    const Point size = preview_size(card);
    if (range.low > range.high) {
        markup(writer, "<text x='%d' y='%.0f'>not finite on its own</text>\n", CARD_PADDING,
               preview_top(card) + CARD_ROW);
        return TARSUS_OK;
    }
    markup(writer,
           "<image x='%.1f' y='%.0f' width='%.0f' height='%.0f' preserveAspectRatio='none' "
           "xlink:href='",
           (CARD_WIDTH - size.x) / 2, preview_top(card), size.x, size.y);
    const Picture picture = {preview->pixels, preview->width, preview->height, CANVAS_CHANNELS,
                             is_constant(card) ? 0 : PREVIEW_QUALITY};
    TRY(markup_picture(writer, &picture, error));
    markup(writer, "'/>\n");
    if (!is_constant(card)) {
        put_range(writer, card, range);
    }
    return TARSUS_OK;
}

Status card_put(Writer *writer, const Card *card, Point corner, const Canvas *preview,
                Interval range, Error *error)
{
    markup(writer, "<g class='node' transform='translate(%.0f %.0f)'><title>%s</title>\n", corner.x,
           corner.y, card->node != NULL ? card->node->key : "terrain");
    markup(writer, "<rect class='card' width='%d' height='%.0f' rx='%d'/>\n", CARD_WIDTH,
           card_height(card), CARD_CORNER);
    put_header(writer, card);
    if (port_rows(card) > 0) {
        put_port_names(writer, card);
    }
    put_keys(writer, card);
    TRY(put_preview(writer, card, preview, range, error));
    markup(writer, "</g>\n");
    return TARSUS_OK;
}
