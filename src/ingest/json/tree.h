/* One record in memory. Its values lie in the order of the file, each followed by its members. */
#pragma once

#include "ingest/json/stream.h"
#include "ingest/unpack/limits.h"

#include <stdint.h>

typedef struct {
    uint32_t key, text; /* in the tree's strings; both are empty where there is none */
    uint32_t size;      /* in nodes, with all its members */
    uint32_t count;     /* of its own members, or of the bytes of its text */
    JsonEvent kind;
    bool makes_rows; /* its members become rows, so it is no cell itself */
} JsonNode;

typedef struct {
    JsonNode *nodes;
    size_t count, room;
    GString *strings;
    uint32_t open[MAX_NESTING + 1], key;
    int depth;
} JsonTree;

JsonTree json_tree_make(void);
void json_tree_clear(JsonTree *tree);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(JsonTree, json_tree_clear)
void json_tree_reset(JsonTree *tree);
/* False past the limit of a record's size. The record is whole when `depth` is 0 again. */
bool json_tree_add(JsonTree *tree, JsonEvent event, const char *text, size_t length);

#define JSON_EACH(member, parent)                                                  \
    for (JsonNode * (member) = (parent) + 1; (member) < (parent) + (parent)->size; \
         (member) += (member)->size)

static inline const char *json_key(const JsonTree *tree, const JsonNode *node)
{
    return tree->strings->str + node->key;
}

/* Empty for an object, a list, and a node that is NULL. */
static inline const char *json_text(const JsonTree *tree, const JsonNode *node)
{
    return node ? tree->strings->str + node->text : "";
}

static inline bool json_has_members(const JsonNode *node)
{
    return node->kind <= JSON_EVENT_ARRAY;
}

/* NULL if there is none, or `object` is NULL. */
JsonNode *json_member(const JsonTree *tree, JsonNode *object, const char *key);
/* As JSON for people: strings are not escaped again. `numbers_in_quotes` are written as numbers. */
void json_write(const JsonTree *tree, JsonNode *node, bool numbers_in_quotes, GString *out);
/* Adds a key to a path such as geometry.type. Returns the length to go back to. */
size_t json_path_extend(GString *path, const char *key);
