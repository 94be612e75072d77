/* The view that is on screen, on its way to the one that the state asks for. */
#pragma once

#include "base/projection/viewport.h"

typedef struct {
    Viewport from, to;
    double start_ms, duration_ms;
    double lift; /* zoom levels by which a long flight rises midway */
} Camera;

#define ZOOM_MS 280.0
#define FLIGHT_MS 900.0

void camera_jump(Camera *camera, Viewport to);
/* From wherever it is now. A zoom leaves in place the point that the two views agree on. */
void camera_glide(Camera *camera, Viewport to, double now_ms, double duration_ms);
/* Follows a drag or a resize at once, without ending a glide. */
void camera_shift(Camera *camera, Viewport to);

Viewport camera_view(const Camera *camera, double now_ms);
double camera_arrival_ms(const Camera *camera);
