#include "window/ui/keyboard.h"

/* What the key in that place has on it in the United States; 0 if it is not a shortcut's. */
static char american_character(SDL_Scancode code)
{
    static const struct {
        SDL_Scancode code;
        char character;
    } MARKS[] = {{SDL_SCANCODE_LEFTBRACKET, '['},
                 {SDL_SCANCODE_RIGHTBRACKET, ']'},
                 {SDL_SCANCODE_COMMA, ','},
                 {SDL_SCANCODE_PERIOD, '.'}};
    for (size_t i = 0; i < G_N_ELEMENTS(MARKS); i++) {
        if (MARKS[i].code == code)
            return MARKS[i].character;
    }
    return (char)(code >= SDL_SCANCODE_A && code <= SDL_SCANCODE_Z
                      ? 'a' + (int)code - SDL_SCANCODE_A
                      : 0);
}

static void press(Keyboard *keyboard, const SDL_KeyboardEvent *event)
{
    SDL_Keysym key = event->keysym;
    SDL_Keycode middle = SDL_GetKeyFromScancode(SDL_SCANCODE_G);
    /* The whole layout decides: a Greek one has ; where Q is. */
    keyboard->is_latin =
        (middle >= 'a' && middle <= 'z' && key.sym < 0x250) || !american_character(key.scancode);
    keyboard->key = (GuiEvent){.kind = EVENT_KEY,
                               .key = key.sym == SDLK_KP_ENTER ? SDLK_RETURN
                                      : keyboard->is_latin     ? key.sym
                                                               : american_character(key.scancode),
                               .shortcut = american_character(key.scancode),
                               .repeats = event->repeat,
                               .ctrl = key.mod & KMOD_CTRL,
                               .shift = key.mod & KMOD_SHIFT,
                               .alt = key.mod & KMOD_LALT};
}

GuiEvent keyboard_translate(Keyboard *keyboard, const SDL_Event *event)
{
    GuiEvent result = {0};
    const GuiEvent *key = &keyboard->key;
    if (event->type == SDL_KEYDOWN) {
        press(keyboard, &event->key);
        return keyboard->key;
    }
    /* An input method's text has no key before it, so it must not get an earlier one's Ctrl. */
    if (event->type == SDL_KEYUP)
        *keyboard = (Keyboard){.is_latin = true};
    if (event->type == SDL_TEXTEDITING) {
        result.kind = EVENT_COMPOSITION;
        g_strlcpy(result.text, event->edit.text, sizeof result.text);
    } else if (event->type == SDL_TEXTINPUT && !key->alt && !key->ctrl) {
        result.kind = EVENT_TEXT;
        g_strlcpy(result.text, event->text.text, sizeof result.text);
        bool by_place =
            key->shortcut && (!keyboard->is_latin || g_utf8_get_char(result.text) >= 0x250);
        result.shortcut = (char)(!by_place    ? result.text[0]
                                 : key->shift ? g_ascii_toupper(key->shortcut)
                                              : key->shortcut);
    }
    return result;
}
