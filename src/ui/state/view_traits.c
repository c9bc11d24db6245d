#include "ui/state/view_traits.h"

const ViewTraits view_traits[VIEW_COUNT] = {
    [VIEW_SPACETIME] = {.needs.history = true, .one_field = true},
    [VIEW_ACCURACY] = {.needs = {.history = true, .errors = true}},
    [VIEW_ORDERS] = {.needs.orders = true, .one_field = true},
    [VIEW_INFINITY] = {.needs.history = true},
};
