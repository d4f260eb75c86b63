#include "formats/mesh/stl_read.h"

#include "base/little_endian.h"
#include "base/text.h"

#include <stdlib.h>
#include <strings.h>

#define SPACES " \t\v\f\r\n\x1a" /* The last ends some files from DOS. */

/* A binary file is 80 bytes of any text, a count, and then a record for each facet. */
enum { COUNT_OFFSET = 80, STL_HEADER_SIZE = 84, FACET_SIZE = 50, STL_VECTOR_SIZE = 12 };

/* A facet's record is its normal, which is ignored, its three corners, and two spare bytes. */
static Status add_binary_facet(const char *record, MeshBuilder *builder)
{
    Vec3 corners[3];
    for (size_t i = 0; i < 3; i++) {
        const char *at = record + (i + 1) * STL_VECTOR_SIZE;
        corners[i] = vec((double)little_endian_float(at), (double)little_endian_float(at + 4),
                         (double)little_endian_float(at + 8));
    }
    return mesh_builder_add(builder, corners);
}

static Status parse_binary(const char *bytes, size_t size, MeshBuilder *builder)
{
    if (size < STL_HEADER_SIZE) {
        return FAIL(builder->error, TARSUS_ERROR_INPUT,
                    "%s is cut short, or is not STL: it has only %zu bytes", builder->name, size);
    }
    const size_t count = little_endian_32(bytes + COUNT_OFFSET);
    const size_t held = (size - STL_HEADER_SIZE) / FACET_SIZE;
    if (count != held) {
        return FAIL(builder->error, TARSUS_ERROR_INPUT,
                    "%s is %s, or is not STL: its header counts %zu triangles, but it holds %zu",
                    builder->name, count > held ? "cut short" : "damaged", count, held);
    }
    TRY(mesh_builder_expect(builder, (double)count));
    for (size_t i = 0; i < count; i++) {
        TRY(add_binary_facet(bytes + STL_HEADER_SIZE + i * FACET_SIZE, builder));
    }
    return TARSUS_OK;
}

typedef struct {
    const char *text;
    const char *at; /* The start of a word, or the end of the text. */
    MeshBuilder *builder;
} StlParser;

static void advance(StlParser *parser, size_t length)
{
    parser->at += length;
    parser->at += strspn(parser->at, SPACES);
}

static Status refuse_word(const StlParser *parser, const char *wanted)
{
    int line = 1;
    for (const char *at = parser->text; at < parser->at; at++) {
        line += at[0] == '\n' || (at[0] == '\r' && at[1] != '\n');
    }
    return FAIL(parser->builder->error, TARSUS_ERROR_INPUT, "%s:%d: %sexpected %s",
                parser->builder->name, line, *parser->at == '\0' ? "the file is cut short: " : "",
                wanted);
}

static bool is_at(const StlParser *parser, const char *keyword)
{
    const size_t length = strlen(keyword);
    return strncasecmp(parser->at, keyword, length) == 0 && strcspn(parser->at, SPACES) == length;
}

static bool take(StlParser *parser, const char *keyword)
{
    const bool found = is_at(parser, keyword);
    advance(parser, found ? strlen(keyword) : 0);
    return found;
}

static Status take_required(StlParser *parser, const char *keyword)
{
    return take(parser, keyword) ? TARSUS_OK : refuse_word(parser, keyword);
}

/* Takes a line that begins with `keyword`. The rest of it is a name. */
static bool take_line(StlParser *parser, const char *keyword)
{
    const bool found = strncasecmp(parser->at, keyword, strlen(keyword)) == 0;
    advance(parser, found ? strcspn(parser->at, "\r\n") : 0);
    return found;
}

static Status take_vertex(StlParser *parser, Vec3 *vertex)
{
    double numbers[3];
    TRY(take_required(parser, "vertex"));
    for (int i = 0; i < 3; i++) {
        char *end = NULL;
        numbers[i] = strtod(parser->at, &end);
        if (end == parser->at || strcspn(end, SPACES) > 0) {
            return refuse_word(
                parser, *end == ',' ? "a number with a decimal point, and no comma" : "a number");
        }
        advance(parser, (size_t)(end - parser->at));
    }
    *vertex = vec(numbers[0], numbers[1], numbers[2]);
    return TARSUS_OK;
}

/* The normal is passed over unread, as exporters write anything for a facet with no area. */
static Status take_facet(StlParser *parser)
{
    if (!take(parser, "facet")) {
        return refuse_word(parser, "facet or endsolid");
    }
    const bool has_normal = take(parser, "normal");
    for (int i = 0; has_normal && i < 3 && !is_at(parser, "outer"); i++) {
        advance(parser, strcspn(parser->at, SPACES));
    }
    TRY(take_required(parser, "outer"));
    TRY(take_required(parser, "loop"));
    Vec3 corners[3];
    for (int i = 0; i < 3; i++) {
        TRY(take_vertex(parser, &corners[i]));
    }
    TRY(take_required(parser, "endloop"));
    TRY(take_required(parser, "endfacet"));
    return mesh_builder_add(parser->builder, corners);
}

static Status parse_ascii(StlParser *parser)
{
    while (take_line(parser, "solid")) {
        mesh_builder_begin_part(parser->builder);
        while (!take_line(parser, "endsolid") && !take_line(parser, "end solid")) {
            TRY(take_facet(parser));
        }
    }
    return *parser->at == '\0' ? TARSUS_OK : refuse_word(parser, "solid, or the end of the file");
}

/*
 * A binary file's header may begin with "solid" too. But its count has a zero byte, since the size
 * limit keeps it below 2²⁴, and text has none but perhaps as padding at its end.
 */
Status stl_parse(const char *bytes, size_t size, MeshBuilder *builder)
{
    StlParser parser = {bytes, text_skip_bom(bytes), builder};
    advance(&parser, 0);
    const bool is_text = strlen(bytes) == size || strlen(bytes) >= STL_HEADER_SIZE;
    return is_text && strncasecmp(parser.at, "solid", strlen("solid")) == 0
        ? parse_ascii(&parser)
        : parse_binary(bytes, size, builder);
}
