/* The most that a file may ask of us. docs/importing.md lists these. */
#pragma once

enum {
    MAX_FIELD_BYTES = 1 << 20,
    MAX_ROW_BYTES = 8 << 20,
    MAX_RECORD_MB = 1024, /* of JSON, in memory */
    MAX_COLUMNS = 2000,
    MAX_NESTING = 64,
    MAX_ARCHIVE_MEMBERS = 10000,
    MAX_NAME_LENGTH = 200,
    MAX_UNPACKED_GB = 16,
    /* Beyond this size, an archive may unpack to at most so many times its own. */
    FREE_UNPACKED_MB = 64,
    MAX_UNPACK_RATIO = 200,
};
