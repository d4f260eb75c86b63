/* Vertices are read in one pass and faces in a second, since a face may name a later vertex. */
#include "formats/mesh/obj_read.h"

#include "base/text.h"
#include "formats/mesh/triangulate.h"

#include <stdlib.h>
#include <string.h>

#define BLANKS " \t\v\f\x1a" /* The last ends some files from DOS. */
#define LINE_ENDS "\r\n"

enum { MAX_QUOTED_OBJ_BYTES = 40 };

typedef struct {
    const char *start;
    int length;
} ObjWord;

typedef struct {
    const char *name, *at;
    int line;
    bool in_continuation; /* The line before was passed over, and ended in a backslash. */
    int vertices_passed;
    int vertex_capacity, triangle_capacity;
    PolygonCorner *corners;
    MeshBudget *budget;
    Mesh *mesh;
    Error *error;
} ObjParser;

#define REFUSE_LINE(parser, format, ...)                                                           \
    FAIL((parser)->error, TARSUS_ERROR_INPUT, "%s:%d: " format, (parser)->name, (parser)->line,    \
         __VA_ARGS__)

/* For "%.*s". Only printable ASCII is shown, since the file's encoding is not known. */
static int shown_length(ObjWord word)
{
    int length = 0;
    while (length < word.length && length < MAX_QUOTED_OBJ_BYTES && word.start[length] > ' '
           && word.start[length] <= '~') {
        length++;
    }
    return length;
}

#define SHOWN(word) shown_length(word), (word).start

static bool is_one_of(char byte, const char *set)
{
    return byte != '\0' && strchr(set, byte) != NULL;
}

static bool is_continued(const char *at)
{
    return at[0] == '\\' && strcspn(at + 1 + strspn(at + 1, BLANKS), LINE_ENDS) == 0;
}

static void next_line(ObjParser *parser)
{
    const char *end = parser->at + strcspn(parser->at, LINE_ENDS);
    const char *last = end;
    while (last > parser->at && is_one_of(last[-1], BLANKS)) {
        last--;
    }
    parser->in_continuation = last > parser->at && last[-1] == '\\';
    parser->at = end + (end[0] != '\0') + (end[0] == '\r' && end[1] == '\n');
    parser->line++;
}

/* False at the end of the statement. */
static bool next_word(ObjParser *parser, ObjWord *word)
{
    parser->at += strspn(parser->at, BLANKS);
    while (is_continued(parser->at)) {
        next_line(parser);
        parser->at += strspn(parser->at, BLANKS);
    }
    size_t length = strcspn(parser->at, BLANKS LINE_ENDS "#");
    length -= length > 0 && is_continued(parser->at + length - 1);
    *word = (ObjWord){parser->at, (int)length};
    parser->at += length;
    return length > 0;
}

static bool word_is(ObjWord word, const char *text)
{
    return (size_t)word.length == strlen(text) && memcmp(word.start, text, strlen(text)) == 0;
}

static Status read_number(ObjParser *parser, ObjWord word, double *number)
{
    char *end = NULL;
    *number = strtod(word.start, &end);
    if (*end == ',') {
        return REFUSE_LINE(parser,
                           "\"%.*s\" has a comma; write numbers with a decimal point, and with "
                           "spaces between them",
                           SHOWN(word));
    }
    return end == word.start + word.length
        ? TARSUS_OK
        : REFUSE_LINE(parser, "\"%.*s\" is not a number", SHOWN(word));
}

/* After x, y and z there may be a weight or a colour, neither of which moves the vertex. */
static Status read_vertex(ObjParser *parser)
{
    double position[3];
    int count = 0;
    for (ObjWord word; next_word(parser, &word); count++) {
        double number = 0;
        TRY(read_number(parser, word, &number));
        if (count < 3 && !(fabs(number) <= MAX_FILE_COORDINATE)) {
            return REFUSE_LINE(parser, "a coordinate must be from %g to %g, not %.*s",
                               -MAX_FILE_COORDINATE, MAX_FILE_COORDINATE, SHOWN(word));
        }
        if (count < 3) {
            position[count] = number;
        }
    }
    if (count < 3) {
        return REFUSE_LINE(parser, "a vertex needs x, y and z, but this has %d of them", count);
    }
    if (parser->budget->vertices-- == 0) {
        return REFUSE_LINE(parser, "past the limit of %d vertices in a scene's files",
                           MAX_MESH_VERTICES);
    }
    Mesh *mesh = parser->mesh;
    Vec3 *vertices = mesh_array_grown(mesh->vertices, sizeof *vertices, mesh->vertex_count + 1,
                                      &parser->vertex_capacity);
    if (vertices == NULL) {
        return FAIL_MEMORY(parser->error);
    }
    mesh->vertices = vertices;
    vertices[mesh->vertex_count++] = vec(position[0], position[1], position[2]);
    return TARSUS_OK;
}

/* Gives the end of the whole number at `at`, which is `at` itself if there is none. */
static const char *past_index(const char *at)
{
    const char *digits = at + is_one_of(*at, "+-");
    return is_one_of(*digits, DIGITS) ? digits + strspn(digits, DIGITS) : at;
}

static Status read_corner(ObjParser *parser, ObjWord word, int *vertex)
{
    const char *end = past_index(word.start);
    const ObjWord number = {word.start, (int)(end - word.start)};
    for (int slashes = 0; slashes < 2 && *end == '/'; slashes++) {
        end = past_index(end + 1);
    }
    if (number.length == 0 || end != word.start + word.length) {
        return REFUSE_LINE(
            parser, "\"%.*s\" must be v, v/vt, v//vn or v/vt/vn, each a whole number", SHOWN(word));
    }
    const long index = strtol(word.start, NULL, 10);
    if (index < -parser->vertices_passed) {
        return REFUSE_LINE(parser, "there is no vertex %.*s, as only %d come before this face",
                           SHOWN(number), parser->vertices_passed);
    }
    if (index == 0 || index > parser->mesh->vertex_count) {
        return REFUSE_LINE(parser, "there is no vertex %.*s; the file has %d, counted from 1",
                           SHOWN(number), parser->mesh->vertex_count);
    }
    *vertex = (int)(index > 0 ? index - 1 : parser->vertices_passed + index);
    return TARSUS_OK;
}

static Status read_face(ObjParser *parser)
{
    int count = 0;
    for (ObjWord word; next_word(parser, &word); count++) {
        if (count == MAX_POLYGON_CORNERS) {
            return REFUSE_LINE(parser, "a face may have %d corners; export it as triangles", count);
        }
        TRY(read_corner(parser, word, &parser->corners[count].vertex));
    }
    if (count < 3) {
        return REFUSE_LINE(parser, "a face needs 3 corners or more, but this has %d", count);
    }
    parser->budget->triangles -= count - 2;
    if (parser->budget->triangles < 0) {
        return REFUSE_LINE(parser, "past the limit of %d triangles in a scene's files",
                           MAX_MESH_TRIANGLES);
    }
    Mesh *mesh = parser->mesh;
    MeshTriangle *triangles =
        mesh_array_grown(mesh->triangles, sizeof *triangles, mesh->triangle_count + count - 2,
                         &parser->triangle_capacity);
    if (triangles == NULL) {
        return FAIL_MEMORY(parser->error);
    }
    triangulate_polygon(mesh->vertices, parser->corners, count, triangles + mesh->triangle_count);
    mesh->triangles = triangles;
    mesh->triangle_count += count - 2;
    return TARSUS_OK;
}

/* What is left of a vertex or a face that has lost its space or its backslash. */
static bool is_fragment(ObjWord keyword)
{
    const char first = keyword.start[is_one_of(keyword.start[0], "vf")];
    return is_one_of(first, DIGITS "+-.") || (unsigned char)first > '~';
}

/* Exporters add statements of their own, so only what would change the shape unseen is refused. */
static Status first_pass(ObjParser *parser, ObjWord keyword)
{
    if (word_is(keyword, "v")) {
        return read_vertex(parser);
    }
    if (word_is(keyword, "surf")) {
        return REFUSE_LINE(parser, "%s", "free-form surfaces are not read; export them as faces");
    }
    if (text_skip_bom(keyword.start) != keyword.start && !parser->in_continuation) {
        return REFUSE_LINE(
            parser, "%s",
            "a byte-order mark, as where two files were joined; give each its own obstacle");
    }
    return is_fragment(keyword) && !parser->in_continuation ? REFUSE_LINE(
               parser, "\"%.*s\" begins no OBJ statement, such as \"v \" or \"f \"", SHOWN(keyword))
                                                            : TARSUS_OK;
}

static Status second_pass(ObjParser *parser, ObjWord keyword)
{
    parser->vertices_passed += word_is(keyword, "v");
    return word_is(keyword, "f") ? read_face(parser) : TARSUS_OK;
}

/*
 * A skipped line never continues onto the next, since a comment or a path may end in a backslash.
 */
static Status read_statements(ObjParser *parser, const char *text,
                              Status (*pass)(ObjParser *, ObjWord))
{
    parser->line = 1;
    parser->in_continuation = false;
    for (parser->at = text; *parser->at != '\0'; next_line(parser)) {
        ObjWord keyword;
        if (next_word(parser, &keyword)) {
            TRY(pass(parser, keyword));
        }
    }
    return TARSUS_OK;
}

Status obj_parse(const char *name, const char *text, MeshBudget *budget, Mesh *mesh, Error *error)
{
    ObjParser parser = {.name = name, .budget = budget, .mesh = mesh, .error = error};
    TRY(read_statements(&parser, text, first_pass));
    parser.corners = malloc(MAX_POLYGON_CORNERS * sizeof *parser.corners);
    const Status status =
        parser.corners != NULL ? read_statements(&parser, text, second_pass) : FAIL_MEMORY(error);
    free(parser.corners);
    return status;
}
