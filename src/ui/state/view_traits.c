#include "ui/state/view_traits.h"

ViewTraits view_traits(const Settings *settings)
{
    const bool physical = settings->picture == PICTURE_PHYSICAL;
    const ViewTraits traits[VIEW_COUNT] = {
        [VIEW_PLOT] = {.needs.cut = physical},
        [VIEW_SPACETIME] = {.needs = {.history = !physical, .penrose_map = physical},
                            .one_field = true},
        [VIEW_ACCURACY] = {.needs = {.history = true, .errors = true}},
        [VIEW_ORDERS] = {.needs.orders = true, .one_field = true},
        [VIEW_INFINITY] = {.needs = {.history = !physical, .waveform = physical}},
        [VIEW_CYLINDER] = {.needs.terms = true},
    };
    return traits[settings->view];
}
