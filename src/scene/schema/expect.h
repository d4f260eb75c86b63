/*
 * The `expect` section of a scene, which turns it into a test by giving the values or ranges that
 * the run's summary must have. This reads the section, and checks a summary against it.
 */
#ifndef SCENE_SCHEMA_EXPECT_H
#define SCENE_SCHEMA_EXPECT_H

#include "scene/scene.h"
#include "scene/schema/field.h"

/* Fills `fields` with a key for each summary metric, and returns a table that points to them. */
FieldTable expect_table(Field fields[SUMMARY_METRIC_COUNT]);

/* Writes the JSON Schema of {"min": a, "max": b}, to which each numeric key of `expect` refers. */
void bounds_definition(Buffer *out);

/* Checks each expectation that the scene gives, and returns how many results it wrote. */
int expect_evaluate(const Expectation expectations[SUMMARY_METRIC_COUNT], const Summary *summary,
                    ExpectResult results[SUMMARY_METRIC_COUNT]);

#endif
