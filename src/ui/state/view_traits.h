/* What each view asks of the state, and of the keys. */
#pragma once

#include "config/settings.h"
#include "ui/state/analysis.h"

typedef struct {
    Needs needs;
    bool one_field; /* the digit keys choose it */
} ViewTraits;

/* Of the view on screen. */
ViewTraits view_traits(const Settings *settings);
