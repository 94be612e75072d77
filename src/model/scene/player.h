/* Plays transitions one after another on a clock that it is given. A running plan is never edited,
 * only hurried. */
#pragma once

#include "labeling/transition/next_plan.h"
#include "model/scene/camera.h"
#include "model/scene/step.h"

typedef struct {
    /* Neither is called for a replay. */
    void (*started)(const SceneStep *step, void *data);
    void (*ended)(const SceneStep *step, bool interrupted, void *data);
    void *data;
} PlayerListener;

typedef struct {
    PlayerListener listener;
    SceneStep *current; /* stays when it has ended, as the labels at rest */
    SceneStep *waiting;
    double plan_ms; /* the position in the current plan */
    double clock_ms;
    double speed;        /* 1, or less for slow motion */
    double travel_speed; /* of playback's steps among moving things */
    double hurry_speed;  /* 0 unless it is being hurried */
    bool paused, ended;
} Player;

/* All that is needed to draw the map at one moment. */
typedef struct {
    Viewport view;
    const SceneStep *step; /* NULL before the first */
    double plan_ms;
} MapMoment;

Player player_make(PlayerListener listener);
void player_clear(Player *player);

/* Takes the reference. What remains of the current plan then plays within HURRY_MS, unless the next
 * is to follow it evenly. A replay that is still waiting is dropped; nothing else may be waiting.
 */
void player_offer(Player *player, SceneStep *next, double now_ms);
/* For input that cannot wait until the current plan has played at its own speed. */
void player_hurry(Player *player);
void player_advance(Player *player, const Camera *camera, double now_ms);
/* Pauses at that moment of the current plan. */
void player_scrub(Player *player, double plan_ms);
/* Brings the current plan to its end at once. */
void player_finish(Player *player);

bool player_is_moving(const Player *player);
MapMoment player_moment(const Player *player, const Camera *camera);
