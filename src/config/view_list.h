/* The views, in the order of their tabs. To add one, add a line here, and write a file in ui/views
 * that defines the View which the line names; see ui/views/views.h.
 *
 * VIEW(id, value of view.show, View) */
#pragma once

#define VIEW_LIST(VIEW)                                                                            \
    VIEW(VIEW_FIELDS, "fields", fields_view)                                                       \
    VIEW(VIEW_PLOT, "plot", plot_view)                                                             \
    VIEW(VIEW_SPACETIME, "space-time", spacetime_view)                                             \
    VIEW(VIEW_ACCURACY, "accuracy", accuracy_view)                                                 \
    VIEW(VIEW_ORDERS, "orders", orders_view)                                                       \
    VIEW(VIEW_INFINITY, "infinity", infinity_view)                                                 \
    VIEW(VIEW_CYLINDER, "cylinder", cylinder_view) /* Tab goes round those before this one */

#define VIEW_ID(id, name, view) id,
#define VIEW_NAME(id, name, view) name,

typedef enum { VIEW_LIST(VIEW_ID) VIEW_COUNT } ViewId;
