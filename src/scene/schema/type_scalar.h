/* Helpers for checking and describing numbers and keywords, shared by the types of field. */
#ifndef SCENE_SCHEMA_TYPE_SCALAR_H
#define SCENE_SCHEMA_TYPE_SCALAR_H

#include "scene/schema/field.h"

bool number_fits(const Json *json, FieldRange range, bool whole);

/* "from LOW to HIGH" */
void describe_range(Buffer *out, FieldRange range);

void range_schema(Buffer *out, FieldRange range, bool whole);

int keyword_count(const Field *field);

#endif
