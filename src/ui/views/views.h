/* The views. Each has a file that defines its View, and a line in config/view_list.h. */
#pragma once

#include "ui/views/draw_context.h"
#include "ui/views/readout.h"

typedef struct View {
    /* Is called only once there is a frame to show, and once the order comparison or the
     * exact samples that the traits ask for are there. */
    void (*paint)(const Viewer *viewer, DrawContext context, Rect area);
    Reader *read; /* or NULL, where the cursor has no place */
    const char *caption;
    ViewTraits traits;
    const struct View *physical; /* takes its place in the physical picture; or NULL */
} View;

#define VIEW_DECLARATION(id, name, view) extern const View view;
VIEW_LIST(VIEW_DECLARATION)

/* The views that only the physical picture has. */
extern const View cut_view, penrose_map_view, waveform_view;

/* The view on screen, and its traits. */
View view_of(const Settings *settings);
TraitsOfView view_traits;
