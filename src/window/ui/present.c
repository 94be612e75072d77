#include "window/ui/present.h"

bool present(SDL_Window *window, SDL_Surface **spare, Compositor *compositor, DisplayList *list,
             double budget_ms)
{
    SDL_Surface *own = SDL_GetWindowSurface(window), *target = own;
    if (!own)
        return true;
    if (own->format->format != SDL_PIXELFORMAT_RGB888 &&
        own->format->format != SDL_PIXELFORMAT_ARGB8888) {
        if (!*spare || (*spare)->w != own->w || (*spare)->h != own->h) {
            SDL_FreeSurface(*spare);
            *spare = SDL_CreateRGBSurfaceWithFormat(0, own->w, own->h, 32, SDL_PIXELFORMAT_RGB888);
        }
        target = *spare;
    }
    bool complete = compositor_draw(
        compositor, list, (Canvas){target->pixels, target->w, target->h, target->pitch}, budget_ms);
    if (target != own)
        SDL_BlitSurface(target, NULL, own, NULL);
    SDL_UpdateWindowSurface(window);
    return complete;
}
