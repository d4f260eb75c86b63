/*
 * Checks that a creature can stand on level ground: that each leg of the user's own reaches its
 * rest point within its limits, and that no two legs overlap there.
 */
#ifndef SCENE_LOAD_STANCE_CHECKS_H
#define SCENE_LOAD_STANCE_CHECKS_H

#include "scene/schema/field.h"

/* The greatest fraction of its length to which a leg is ever extended. */
#define MAX_STANDING_EXTENSION 0.95

/*
 * Whether the legs, which need not be prepared, reach their rest points at `body_default_height`
 * and a little above and below it.
 */
bool stands_with_room(const SpiderDef *spider);

/* The error names the leg, the joint at its limit if there is one, and the key to change. */
Status check_stance(Reader *reader, const SpiderDraft *spider);

typedef struct {
    int legs[2];
    double gap; /* Between their surfaces. Below 0 if they overlap. */
} NearestLegs;

/* Both take a spider that has passed check_spider(), and pose it standing. */
Status find_nearest_legs(const SpiderDef *spider, NearestLegs *nearest, Error *error);
Status check_legs_apart(Reader *reader, const SpiderDraft *spider);

#endif
