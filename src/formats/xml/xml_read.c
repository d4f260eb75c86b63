#include "formats/xml/xml_read.h"

#include "base/buffer.h"
#include "base/text.h"
#include "io/regular_file.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#ifdef HAVE_EXPAT
#include <expat.h>

typedef struct {
    XML_Parser parser;
    const char *name;
    Arena *arena;
    Error *error;
    Status status;
    /* Those that are open, under one that stands for the document, and the last child of each. */
    XmlElement *open[MAX_XML_DEPTH + 1], *last_child[MAX_XML_DEPTH + 1];
    int depth, count;
    Buffer text;
} TreeBuilder;

static int line_of(const TreeBuilder *tree)
{
    return (int)XML_GetCurrentLineNumber(tree->parser);
}

static const char **copy_attributes(Arena *arena, const char *const attributes[])
{
    size_t count = 0;
    while (attributes[count] != NULL) {
        count++;
    }
    const char **copy = (const char **)arena_zeroed(arena, (count + 1) * sizeof *copy);
    for (size_t i = 0; i < count && copy != NULL; i++) {
        copy[i] = arena_text(arena, attributes[i], strlen(attributes[i]));
        copy = copy[i] != NULL ? copy : NULL;
    }
    return copy;
}

static Status open_element(TreeBuilder *tree, const char *name, const char *const attributes[])
{
    if (tree->depth == MAX_XML_DEPTH || tree->count++ == MAX_XML_ELEMENTS) {
        return FAIL(tree->error, TARSUS_ERROR_INPUT,
                    "%s:%d: is past the limit of %d elements, nested %d deep", tree->name,
                    line_of(tree), MAX_XML_ELEMENTS, MAX_XML_DEPTH);
    }
    const XmlElement made = {arena_text(tree->arena, name, strlen(name)),
                             copy_attributes(tree->arena, attributes), "", .line = line_of(tree)};
    XmlElement *element = arena_copy(tree->arena, &made, sizeof made);
    if (element == NULL || made.name == NULL || made.attributes == NULL) {
        return FAIL_MEMORY(tree->error);
    }
    XmlElement *before = tree->last_child[tree->depth];
    *(before != NULL ? &before->next : &tree->open[tree->depth]->first_child) = element;
    tree->last_child[tree->depth++] = element;
    tree->open[tree->depth] = element;
    tree->last_child[tree->depth] = NULL;
    tree->text.length = 0;
    return TARSUS_OK;
}

static Status close_element(TreeBuilder *tree)
{
    XmlElement *element = tree->open[tree->depth--];
    if (element->first_child == NULL && tree->text.length > 0) {
        element->text = arena_text(tree->arena, tree->text.text, tree->text.length);
    }
    return element->text == NULL || tree->text.failed ? FAIL_MEMORY(tree->error) : TARSUS_OK;
}

static void stop_unless_ok(TreeBuilder *tree, Status status)
{
    tree->status = status;
    if (status != TARSUS_OK) {
        XML_StopParser(tree->parser, XML_FALSE);
    }
}

/* Expat may call a handler once more after it has been stopped. */
static void on_start(void *context, const char *name, const char **attributes)
{
    TreeBuilder *tree = context;
    if (tree->status == TARSUS_OK) {
        stop_unless_ok(tree, open_element(tree, name, attributes));
    }
}

static void on_end(void *context, const char *name)
{
    (void)name;
    TreeBuilder *tree = context;
    if (tree->status == TARSUS_OK) {
        stop_unless_ok(tree, close_element(tree));
    }
}

static void on_text(void *context, const char *text, int length)
{
    buffer_bytes(&((TreeBuilder *)context)->text, text, (size_t)length);
}

static void on_doctype(void *context, const char *name, const char *system, const char *public,
                       int has_declarations)
{
    (void)name;
    (void)system;
    (void)public;
    TreeBuilder *tree = context;
    if (has_declarations) {
        stop_unless_ok(tree,
                       FAIL(tree->error, TARSUS_ERROR_INPUT,
                            "%s:%d: declarations in a DOCTYPE, such as entities, are not read; "
                            "expand them with `xmllint --noent --dropdtd`",
                            tree->name, line_of(tree)));
    }
}

/* ROS's own reader lets blank lines and comments come first, so files have them. */
static void blank_out_declaration(char *text)
{
    char *start = strstr(text, "<?xml ");
    const char *end = start != NULL ? strstr(start, "?>") : NULL;
    for (char *at = start; end != NULL && at < end + 2; at++) {
        *at = *at == '\n' ? '\n' : ' ';
    }
}

static Status parse_text(const char *name, char *text, Arena *arena, const XmlElement **root,
                         Error *error)
{
    XmlElement document = {0};
    TreeBuilder tree = {XML_ParserCreate("UTF-8"), name, arena, error, .open = {&document}};
    if (tree.parser == NULL) {
        return FAIL_MEMORY(error);
    }
    XML_SetUserData(tree.parser, &tree);
    XML_SetElementHandler(tree.parser, on_start, on_end);
    XML_SetCharacterDataHandler(tree.parser, on_text);
    XML_SetStartDoctypeDeclHandler(tree.parser, on_doctype);
    blank_out_declaration(text);
    if (XML_Parse(tree.parser, text, (int)strlen(text), XML_TRUE) != XML_STATUS_OK
        && tree.status == TARSUS_OK) {
        const enum XML_Error code = XML_GetErrorCode(tree.parser);
        tree.status = code == XML_ERROR_NO_MEMORY
            ? FAIL_MEMORY(error)
            : FAIL(error, TARSUS_ERROR_INPUT, "%s:%d: is not valid XML: %s", name, line_of(&tree),
                   XML_ErrorString(code));
    }
    XML_ParserFree(tree.parser);
    buffer_free(&tree.text);
    *root = document.first_child;
    return tree.status;
}

Status xml_parse(const char *name, const char *bytes, size_t size, Arena *arena,
                 const XmlElement **root, Error *error)
{
    char *text = NULL;
    TRY(text_decode_loosely(name, bytes, size, &text, error));
    const Status status = parse_text(name, text, arena, root, error);
    free(text);
    return status;
}
#else
Status xml_parse(const char *name, const char *bytes, size_t size, Arena *arena,
                 const XmlElement **root, Error *error)
{
    (void)bytes;
    (void)size;
    (void)arena;
    *root = NULL;
    return FAIL(error, TARSUS_ERROR_INPUT,
                "%s cannot be read, because Tarsus was built without Expat; install libexpat1-dev "
                "and build it again",
                name);
}
#endif

Status xml_read(const char *path, Arena *arena, const XmlElement **root, Error *error)
{
    struct stat info;
    TRY(regular_file_find(path, &info, error));
    if (info.st_size > (off_t)MAX_TEXT_BYTES) {
        return FAIL(error, TARSUS_ERROR_INPUT, "%s is larger than the limit of %d MB", path,
                    MAX_TEXT_MEGABYTES);
    }
    char *bytes = NULL;
    Status status = regular_file_read(path, (size_t)info.st_size, &bytes, error);
    if (status == TARSUS_OK) {
        status = xml_parse(path, bytes, (size_t)info.st_size, arena, root, error);
    }
    free(bytes);
    return status;
}

bool xml_is(const XmlElement *element, const char *name)
{
    return strcmp(element->name, name) == 0;
}

static const XmlElement *first_named(const XmlElement *element, const char *name)
{
    while (element != NULL && !xml_is(element, name)) {
        element = element->next;
    }
    return element;
}

const XmlElement *xml_child(const XmlElement *element, const char *name)
{
    return element != NULL ? first_named(element->first_child, name) : NULL;
}

const XmlElement *xml_next_alike(const XmlElement *element)
{
    return element != NULL ? first_named(element->next, element->name) : NULL;
}

const char *xml_attribute(const XmlElement *element, const char *name)
{
    for (size_t i = 0; element != NULL && element->attributes[i] != NULL; i += 2) {
        if (strcmp(element->attributes[i], name) == 0) {
            return element->attributes[i + 1];
        }
    }
    return NULL;
}

bool xml_attribute_is(const XmlElement *element, const char *name, const char *value)
{
    const char *given = xml_attribute(element, name);
    return given != NULL && value != NULL && strcmp(given, value) == 0;
}

size_t xml_count(const XmlElement *parent, const char *name)
{
    size_t count = 0;
    FOR_EACH_XML_CHILD (child, parent, name) {
        count++;
    }
    return count;
}

bool xml_numbers(const char *text, double numbers[], size_t count)
{
    for (size_t i = 0; i < count; i++) {
        char *end = NULL;
        numbers[i] = strtod(text, &end);
        if (end == text || !isfinite(numbers[i])) {
            return false;
        }
        text = end;
    }
    return text[strspn(text, " \t\r\n")] == '\0';
}
