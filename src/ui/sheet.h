#pragma once

#include "ui/viewer.h"

/* What a view draws on. The state comes beside it, as const. */
typedef struct {
    Canvas *canvas;
    Layout *layout;
} Sheet;
