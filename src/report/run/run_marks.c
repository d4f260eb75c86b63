#include "report/run/run_marks.h"

#define MIN_STROKE 0.75 /* Pixels. */

/* Each shape lies round the origin, and is about 12 pixels wide. */
static const struct {
    const char *shape;
    Ink ink;
} signs[WALK_EVENT_KINDS] = {
    [EVENT_DUCK] = {"M-6-5H6L0 6z", INK_TEAL},
    [EVENT_RISE] = {"M-6 5H6L0-6z", INK_GREEN},
    [EVENT_BLOCKED] = {"M0-3l4-4 3 3-4 4 4 4-3 3-4-4-4 4-3-3 4-4-4-4 3-3z", INK_RED},
    [EVENT_TELEPORT] = {"M0-7l2 5 5 2-5 2-2 5-2-5-5-2 5-2z", INK_RED},
    [EVENT_DETOUR] = {"M0-6l6 6-6 6-6-6z", INK_ORANGE},
    [EVENT_CLIMB] = {"M0-6l6 5-2 7h-8l-2-7z", INK_PURPLE},
    [EVENT_JUMP] = {"M0-7l6 7H2.5v6h-5V0H-6z", INK_GOLD},
    [EVENT_LAND] = {"M0 7l6-7H2.5v-6h-5V0H-6z", INK_GOLD},
    [EVENT_DODGE] = {"M7 0L0-6v3.5h-6v5h6V6z", INK_ORANGE},
    [EVENT_CHANGE] = {"M-4.5-4.5h9v9h-9z", INK_BROWN},
};

static const WalkState coloured_states[] = {WALK_DETOURING, WALK_CLIMBING, WALK_JUMPING};

unsigned states_seen(const RunHistory *history)
{
    unsigned states = 0;
    for (int i = 0; i < history->period_count; i++) {
        states |= history->periods[i].states;
    }
    return states;
}

Ink state_ink(WalkState state)
{
    return state == WALK_DETOURING ? INK_ORANGE
        : state == WALK_CLIMBING   ? INK_PURPLE
        : state == WALK_JUMPING    ? INK_GOLD
                                   : INK_BLUE;
}

static Point place_cut(const TrackView *view, const Cut *cut)
{
    return view->place(view->context, cut->position, (Point){cut->distance, cut->body});
}

/* Writes all the stretches of the track that have this colour as one SVG path. */
static void put_stretches(Writer *writer, const CrossSection *cross_section, const TrackView *view,
                          Ink ink)
{
    const Cut *end = cross_section->cuts + cross_section->count;
    bool drawing = false;
    Point pen = {0, 0};
    markup(writer, "<path class='line track %s' d='", ink_class(ink));
    for (const Cut *cut = cross_section->cuts + MARGIN_CUTS + 1; cut < end && !isnan(cut->body);
         cut++) {
        if (state_ink(cut->state) != ink) {
            drawing = false;
            continue;
        }
        if (!drawing) {
            pen = place_cut(view, cut - 1);
            markup(writer, "M%.1f %.1f", pen.x, pen.y);
            drawing = true;
        }
        const Point at = place_cut(view, cut);
        const bool is_last = isnan(cut[1].body) || state_ink(cut[1].state) != ink;
        if (is_last || square(at.x - pen.x) + square(at.y - pen.y) >= square(MIN_STROKE)) {
            const bool wraps = view->seam > 0 && fabs(at.x - pen.x) > view->seam;
            markup(writer, "%s%.1f %.1f", wraps ? "M" : "L", at.x, at.y);
            pen = at;
        }
    }
    markup(writer, "'/>\n");
}

void put_track(Writer *writer, const RunHistory *history, const TrackView *view)
{
    put_stretches(writer, &history->cross_section, view, state_ink(WALK_WALKING));
    for (size_t i = 0; i < COUNT_OF(coloured_states); i++) {
        if (states_seen(history) & 1U << coloured_states[i]) {
            put_stretches(writer, &history->cross_section, view, state_ink(coloured_states[i]));
        }
    }
}

void put_signs(Writer *writer, const RunHistory *history, const TrackView *view)
{
    for (int kind = 0; kind < WALK_EVENT_KINDS; kind++) {
        for (int i = 0; signs[kind].shape != NULL && i < history->event_decimators[kind].kept;
             i++) {
            const LocatedEvent *located = &history->marked_events[kind][i];
            const Point at = view->place(view->context, located->position,
                                         (Point){located->distance, located->altitude});
            markup(writer,
                   "<path class='sign %s' transform='translate(%.1f %.1f)' d='%s'>"
                   "<title>%s at %.2f s</title></path>\n",
                   ink_class(signs[kind].ink), at.x, at.y, signs[kind].shape,
                   walk_event_name((WalkEventKind)kind), located->time);
        }
    }
}

void put_track_keys(Writer *writer, const RunHistory *history)
{
    page_key(writer, SWATCH_LINE, state_ink(WALK_WALKING), "body");
    for (size_t i = 0; i < COUNT_OF(coloured_states); i++) {
        const WalkState state = coloured_states[i];
        if (states_seen(history) & 1U << state) {
            page_key(writer, SWATCH_LINE, state_ink(state), walk_state_name(state));
        }
    }
    for (int kind = 0; kind < WALK_EVENT_KINDS; kind++) {
        const Decimator *decimator = &history->event_decimators[kind];
        if (signs[kind].shape != NULL && decimator->kept > 0) {
            markup(writer,
                   "<span><svg viewBox='-7 -7 14 14'><path class='solid %s' d='%s'/></svg>%s",
                   ink_class(signs[kind].ink), signs[kind].shape,
                   walk_event_name((WalkEventKind)kind));
            if (decimator->halvings > 0) {
                markup(writer, " (1 in %g)", ldexp(1, decimator->halvings));
            }
            markup(writer, "</span>\n");
        }
    }
}
