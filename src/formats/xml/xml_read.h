/*
 * Parses XML into a tree of elements, with Expat. A document cannot declare entities, so it can
 * neither name another file nor grow as it is read.
 */
#ifndef FORMATS_XML_XML_READ_H
#define FORMATS_XML_XML_READ_H

#include "base/arena.h"
#include "base/error.h"

enum { MAX_XML_DEPTH = 128, MAX_XML_ELEMENTS = 1000000 };

typedef struct XmlElement {
    const char *name;        /* With its prefix, if it has one. */
    const char **attributes; /* Names and values in turn, and then NULL. */
    const char *text;        /* Empty in an element that has children. */
    const struct XmlElement *first_child, *next;
    int line;
} XmlElement;

/* The tree belongs to `arena`. An error's message begins with `name` or `path`. */
Status xml_parse(const char *name, const char *bytes, size_t size, Arena *arena,
                 const XmlElement **root, Error *error);
Status xml_read(const char *path, Arena *arena, const XmlElement **root, Error *error);

/* These give NULL if there is no such thing, or if `element` is NULL. */
const XmlElement *xml_child(const XmlElement *element, const char *name);
const XmlElement *xml_next_alike(const XmlElement *element);
const char *xml_attribute(const XmlElement *element, const char *name);

#define FOR_EACH_XML_CHILD(child, parent, name)                                                    \
    for (const XmlElement *(child) = xml_child(parent, name); (child) != NULL;                     \
         (child) = xml_next_alike(child))

bool xml_is(const XmlElement *element, const char *name);
bool xml_attribute_is(const XmlElement *element, const char *name, const char *value);
size_t xml_count(const XmlElement *parent, const char *name);

/* False unless `text` is exactly `count` finite numbers. The caller must be in the C locale. */
bool xml_numbers(const char *text, double numbers[], size_t count);

#endif
