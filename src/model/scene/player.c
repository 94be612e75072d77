#include "model/scene/player.h"

Player player_make(PlayerListener listener)
{
    return (Player){.listener = listener, .speed = 1, .travel_speed = 1};
}

void player_clear(Player *player)
{
    g_clear_pointer(&player->current, step_unref);
    g_clear_pointer(&player->waiting, step_unref);
}

static double remaining_ms(const Player *player)
{
    return player->current ? step_duration_ms(player->current) - player->plan_ms : 0;
}

static void end_current(Player *player, bool interrupted)
{
    if (!player->current)
        return;
    player->plan_ms = step_duration_ms(player->current);
    if (!player->ended && !player->current->original && player->listener.ended)
        player->listener.ended(player->current, interrupted, player->listener.data);
    player->ended = true;
}

static void start_waiting(Player *player)
{
    step_unref(player->current);
    player->current = g_steal_pointer(&player->waiting);
    player->plan_ms = player->hurry_speed = 0;
    player->ended = player->paused = false;
    if (!player->current->original && player->listener.started)
        player->listener.started(player->current, player->listener.data);
}

void player_hurry(Player *player)
{
    if (player->hurry_speed == 0 && remaining_ms(player) > 0)
        player->hurry_speed =
            greater(player->travel_speed, greater(1, remaining_ms(player) / HURRY_MS));
}

void player_offer(Player *player, SceneStep *next, double now_ms)
{
    step_unref(player->waiting);
    player->waiting = next;
    player->clock_ms = now_ms;
    if (remaining_ms(player) <= 0) {
        end_current(player, false);
        start_waiting(player);
    } else if (!next->is_played || next->original || !step_flows_on(player->current) ||
               next->zoom_before != next->state.zoom)
        player_hurry(player);
}

/* A plan for a closer view has no room to play until the camera has got there. */
static bool waits_for_camera(const Player *player, const Camera *camera, double now_ms)
{
    return player->plan_ms == 0 && player->hurry_speed == 0 && now_ms < camera_arrival_ms(camera) &&
           camera_view(camera, now_ms).zoom < player->current->state.zoom - 0.03;
}

void player_advance(Player *player, const Camera *camera, double now_ms)
{
    double elapsed_ms = greater(0, now_ms - player->clock_ms);
    player->clock_ms = now_ms;
    if (!player_is_moving(player) || waits_for_camera(player, camera, now_ms))
        return;
    double speed =
        player->speed *
        (player->current->is_played && step_has_tracks(player->current) ? player->travel_speed : 1);
    player->plan_ms += elapsed_ms * (player->hurry_speed > 0 ? player->hurry_speed : speed);
    if (remaining_ms(player) > 1e-6)
        return;
    /* What is left of the frame goes to the next step, or things would stumble between the two. */
    double spare_ms = player->hurry_speed == 0 && step_flows_on(player->current)
                          ? greater(0, -remaining_ms(player))
                          : 0;
    end_current(player, player->hurry_speed > 0);
    if (!player->waiting)
        return;
    start_waiting(player);
    player->plan_ms = lesser(spare_ms, step_duration_ms(player->current));
}

void player_scrub(Player *player, double plan_ms)
{
    if (!player->current || player->waiting)
        return;
    player->paused = true;
    player->plan_ms = clamped(plan_ms, 0, step_duration_ms(player->current));
}

void player_finish(Player *player)
{
    end_current(player, remaining_ms(player) > 0);
}

bool player_is_moving(const Player *player)
{
    return player->current &&
           (player->waiting || (!player->paused && (!player->ended || remaining_ms(player) > 0)));
}

MapMoment player_moment(const Player *player, const Camera *camera)
{
    Viewport view = camera_view(camera, player->clock_ms);
    /* The map passes to another projection with the step that is made for it. */
    if (player->current)
        view = viewport_reprojected(view, player->current->view.projection, camera->to.center);
    return (MapMoment){view, player->current, player->plan_ms};
}
