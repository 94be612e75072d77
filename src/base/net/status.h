/* What an HTTP status means, in words that follow "the server". */
#pragma once

const char *http_status_words(long status);
