/* The text that a piece of HTML shows, on one line. */
#pragma once

char *html_to_text(const char *html);
