/* What can be set on a kind and on each behaviour. Checks, editors and the manual all derive from this. */
#ifndef TILLER_DESCRIBE_H
#define TILLER_DESCRIBE_H

#include "scene.h"

typedef enum tl_option_type {
    TL_OPTION_NUMBER,
    TL_OPTION_INTEGER,
    TL_OPTION_FLAG,
    TL_OPTION_CHOICE,
    TL_OPTION_POINT,
    TL_OPTION_TARGET, /* the name of a slot, a point or a list of points */
    TL_OPTION_KINDS,  /* the name of a kind, or a list of them */
} tl_option_type;

/* What a default is a multiple of. This is why a scene in pixels behaves like one in metres. */
typedef enum tl_scale {
    TL_SCALE_NONE,
    TL_SCALE_RADIUS,
    TL_SCALE_MAX_SPEED,
    TL_SCALE_MOMENTUM, /* mass × max_speed */
    TL_SCALE_RANGE,
    TL_SCALE_FOV,
    TL_SCALE_RESPONSE,
} tl_scale;

typedef struct tl_option_info {
    const char *name;
    tl_option_type type;
    tl_scale scale;
    /* The default, times `scale`. A choice is an index, and a point is its x. INFINITY is no limit, and NAN
     * derives from other settings, as `help` says. */
    double value;
    double min, max;
    const char *unit; /* NULL for a pure number */
    const char *help;
    const char *const *choices; /* ends with NULL */
    size_t offset;              /* private */
} tl_option_info;

enum { TL_MAX_OPTIONS = 48 };

typedef struct tl_description {
    const char *name;
    const char *help;
    const char *formula;
    const tl_option_info *options[TL_MAX_OPTIONS];
    int option_count;
} tl_description;

/* Describes behaviour `index`, from 0. Returns false past the last. All texts are static. */
TL_API bool tl_describe_behaviour(int index, tl_description *description);

TL_API void tl_describe_kind(tl_description *description);

/* Such as "arrived". */
TL_API const char *tl_event_name(tl_event_type type);

#endif
