#pragma once

#include "ui/state/viewer.h"

/* What a view draws on. The state comes beside it, as const. */
typedef struct {
    Canvas *canvas;
    Layout *layout;
} DrawContext;
