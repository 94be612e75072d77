/* Reading a store without starting the program, for tests that do so hundreds of times. */
#pragma once

/* What `export NAME --all-columns` prints, or "" if there is no such dataset. It lasts until the
 * test ends. */
const char *stored_export(const char *store_path, const char *name);
/* Without the bundled ones. */
unsigned stored_dataset_count(const char *store_path);
