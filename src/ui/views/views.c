#include "ui/views/views.h"

#define VIEW_ADDRESS(id, name, view) &(view),

View view_of(const Settings *settings)
{
    static const View *const views[VIEW_COUNT] = {VIEW_LIST(VIEW_ADDRESS)};
    const View *view = views[settings->view];
    return settings->picture == PICTURE_PHYSICAL && view->physical ? *view->physical : *view;
}

ViewTraits view_traits(const Settings *settings)
{
    return view_of(settings).traits;
}
