/* What a scene says that its run must give. */
#ifndef SCENE_SCHEMA_EXPECT_H
#define SCENE_SCHEMA_EXPECT_H

#include "scene/scene.h"
#include "scene/schema/field.h"

/* The table of `expect`, made from that of the summary. It points into `fields`. */
FieldTable expect_table(Field fields[SUMMARY_METRIC_COUNT]);

/* The schema of {"min": a, "max": b}, which each number in `expect` refers to. */
void bounds_definition(Buffer *out);

/* Returns the number of verdicts. */
int expect_evaluate(const Expectation expectations[SUMMARY_METRIC_COUNT], const Summary *summary,
                    ExpectResult results[SUMMARY_METRIC_COUNT]);

#endif
