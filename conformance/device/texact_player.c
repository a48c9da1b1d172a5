// Plays exported texact cases on a device. It is C99, and needs only the
// standard library and a texact_plugin.h for the device:
//
//   cc -o player texact_player.c my_plugin.c
//   ./player cases.bin results.bin
//
// Take results.bin back to `texact verify`. If the driver crashes or hangs, run
// the player again: it goes on after the case that did it.
//
// Both files are 32-bit little-endian words. A `block` is a count and that many
// bytes.
//
//   cases.bin:   CASES_MAGIC, id, then for each case: block(case)
//   case:        width, height, then records
//   record:      key, flags, limit, count, buffers, count, calls
//   buffer:      size, block(its bytes, without trailing zeros)
//   call:        block(name and a zero), block(signature and a zero), two words
//                for each argument
//   pointer:     a buffer, -1 for none, or -2 less a block's number; an offset
//   integer:     its value and 0, or the offset of a generated name and 1
//   results.bin: RESULTS_MAGIC, id, then chunks: kind, case, block(contents)
//   FINISHED:    block of GL_VENDOR, _RENDERER, _VERSION and _EXTENSIONS (case
//                0 only), then for each record: key, outcome, GL error, value
//                returned, block(answer, or the missing function's name)

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "texact_invoke.h"
#include "texact_plugin.h"

enum { CASES_MAGIC = 0x31435854, RESULTS_MAGIC = 0x31525854 };
enum { BEGUN = 1, FINISHED = 2 };
// A record that is NEEDS_ROOM is not played if an answer since the last such
// was above its record's limit, for then its buffer may be too small.
enum { ANSWERS = 1, READS_TARGET = 2, NEEDS_ROOM = 4 };
// A case may be a single NESTED record, whose one buffer has the real records.
// Players that cannot make their calls thus pass over them.
enum { NESTED = 8 };
enum { PLAYED = 0, MISSING_FUNCTION = 1, NO_ROOM = 2, NO_PICTURE = 3 };
enum { MOST_ARGUMENTS = 16, MOST_ERROR_FLAGS = 16 };

struct bytes {
  unsigned char* data;
  size_t size;
};

struct player {
  const struct texact_plugin* plugin;
  void* context;
  int width, height;
  int short_of_room;
  struct bytes out;
  size_t out_room;
  struct texact_memory memory;
};

static void die(const char* what, const char* detail) {
  fprintf(stderr, "texact_player: %s%s\n", what, detail);
  exit(2);
}

static void* allocate(size_t size) {
  void* memory = calloc(size + 1, 1);
  if (memory == NULL) die("out of memory", "");
  return memory;
}

static struct bytes take(struct bytes* in, size_t size) {
  const struct bytes taken = {in->data, size};
  if (size > in->size) die("the cases are damaged", "");
  in->data += size;
  in->size -= size;
  return taken;
}

static uint32_t take_word(struct bytes* in) {
  uint32_t word;
  memcpy(&word, take(in, 4).data, 4);
  return word;
}

static struct bytes take_block(struct bytes* in) {
  return take(in, take_word(in));
}

static void put(struct player* player, const void* data, size_t size) {
  if (player->out.size + size > player->out_room) {
    unsigned char* larger =
        allocate(player->out_room = 2 * (player->out.size + size));
    if (player->out.size > 0)
      memcpy(larger, player->out.data, player->out.size);
    free(player->out.data);
    player->out.data = larger;
  }
  if (size > 0) memcpy(player->out.data + player->out.size, data, size);
  player->out.size += size;
}

static void put_word(struct player* player, uint32_t word) {
  put(player, &word, 4);
}

static void put_block(struct player* player, const void* data, size_t size) {
  put_word(player, (uint32_t)size);
  put(player, data, size);
}

static void* find(const struct player* player, const char* name) {
  static const char* const suffixes[] = {"", "ARB", "EXT", "OES"};
  void* address = NULL;
  for (int i = 0; i < 4 && address == NULL; ++i) {
    char full[80];
    snprintf(full, sizeof full, "%s%s", name, suffixes[i]);
    address = player->plugin->get_function(player->context, full);
  }
  return address;
}

// Stores the entry point in `function`, the address of a function pointer.
static void require(const struct player* player, const char* name,
                    void* function) {
  void* address = find(player, name);
  if (address == NULL) die("the driver has no entry point ", name);
  memcpy(function, (const void*)&address, sizeof address);
}

// The first error, with the rest cleared.
static uint32_t take_error(const struct player* player) {
  unsigned (*get_error)(void);
  require(player, "glGetError", (void*)&get_error);
  const unsigned first = get_error();
  for (int i = 0; first != 0 && i < MOST_ERROR_FLAGS && get_error() != 0;) ++i;
  return first;
}

static union texact_argument take_argument(const struct player* player,
                                           struct bytes* in, char letter,
                                           const struct bytes* buffers,
                                           uint32_t count) {
  union texact_argument argument;
  uint32_t words[2];
  memcpy(words, take(in, 8).data, 8);
  memcpy(&argument, words, 8);
  if (letter == 'z') argument.z = (int32_t)words[0];
  if (letter == 'i' && words[1] == 1)
    argument.i = texact_name(&player->memory, words[0]);
  if (letter == 'p' && (int32_t)words[0] < -1) {
    argument.p = texact_place(&player->memory, ~words[0] - 1, words[1]);
  } else if (letter == 'p') {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): GL takes offsets as pointers.
    void* offset = (void*)(size_t)words[1];
    argument.p = words[0] < count ? buffers[words[0]].data + words[1] : offset;
  }
  return argument;
}

// Reads the calls, and makes them if `returned` is given. Returns the name of a
// function that the driver lacks, or null.
static const char* take_calls(struct player* player, struct bytes* in,
                              const struct bytes* buffers, uint32_t count,
                              int* returned) {
  const char* missing = NULL;
  for (uint32_t calls = take_word(in); calls > 0; --calls) {
    const char* name = (const char*)take_block(in).data;
    const char* signature = (const char*)take_block(in).data;
    const char* letters = signature + strspn(signature, "bem");
    union texact_argument arguments[MOST_ARGUMENTS];
    memset(arguments, 0, sizeof arguments);
    for (int i = 0; i < MOST_ARGUMENTS && letters[i] != '\0'; ++i)
      arguments[i] = take_argument(player, in, letters[i], buffers, count);
    void* address = texact_is_own(name) ? NULL : find(player, name);
    if (address == NULL && !texact_is_own(name)) missing = name;
    if (returned != NULL && !texact_invoke(&player->memory, name, address,
                                           signature, arguments, returned))
      die("cannot call ", name);
  }
  return missing;
}

static void play_record(struct player* player, struct bytes* in) {
  put_word(player, take_word(in));
  const uint32_t flags = take_word(in);
  const int32_t limit = (int32_t)take_word(in);
  const uint32_t count = take_word(in);
  struct bytes* buffers = allocate(count * sizeof *buffers);
  struct bytes answer = {NULL, 0};
  for (uint32_t i = 0; i < count; ++i) {
    buffers[i].size = take_word(in);
    buffers[i].data = allocate(buffers[i].size);
    const struct bytes start = take_block(in);
    if (start.size > buffers[i].size) die("the cases are damaged", "");
    memcpy(buffers[i].data, start.data, start.size);
    if (flags & ANSWERS) answer = buffers[i];
  }

  struct bytes calls = *in;
  const char* missing = take_calls(player, in, buffers, count, NULL);
  uint32_t outcome = PLAYED;
  int returned = 0;
  if ((flags & READS_TARGET) && player->plugin->read_pixels != NULL) {
    if (player->plugin->read_pixels(player->context, player->width,
                                    player->height, answer.data) != 0)
      outcome = NO_PICTURE;
  } else if (missing != NULL) {
    outcome = MISSING_FUNCTION;
  } else if ((flags & NEEDS_ROOM) && player->short_of_room) {
    outcome = NO_ROOM;
  } else {
    take_calls(player, &calls, buffers, count, &returned);
  }
  if (flags & NEEDS_ROOM) player->short_of_room = 0;
  if (limit >= 0 && answer.size >= 4 && *(const int32_t*)answer.data > limit)
    player->short_of_room = 1;

  put_word(player, outcome);
  put_word(player, take_error(player));
  put_word(player, (uint32_t)returned);
  while (answer.size > 0 && answer.data[answer.size - 1] == 0) --answer.size;
  if (outcome == MISSING_FUNCTION) {
    put_block(player, missing, strlen(missing));
  } else {
    put_block(player, answer.data, answer.size);
  }
  for (uint32_t i = 0; i < count; ++i) free(buffers[i].data);
  free(buffers);
}

static void play_case(struct player* player, uint32_t index, struct bytes in) {
  char error[512] = "";
  player->width = (int)take_word(&in);
  player->height = (int)take_word(&in);
  player->context = player->plugin->create_context(
      player->width, player->height, error, sizeof error - 1);
  if (player->context == NULL) die("the plug-in made no context: ", error);
  take_error(player);
  if (index == 0) {
    const char* (*get_string)(unsigned);
    require(player, "glGetString", (void*)&get_string);
    for (unsigned name = 0x1F00; name <= 0x1F03; ++name) {
      const char* text = get_string(name);
      put_block(player, text, text == NULL ? 0 : strlen(text));
    }
  }
  struct bytes first = in;
  if (in.size > 0 && (take_word(&first), take_word(&first) & NESTED)) {
    take(&first, 12);
    in = take_block(&first);
  }
  while (in.size > 0) play_record(player, &in);
  player->plugin->destroy_context(player->context);
  texact_release(&player->memory);
}

static void write_chunk(FILE* results, uint32_t kind, uint32_t index,
                        struct bytes contents) {
  const uint32_t head[3] = {kind, index, (uint32_t)contents.size};
  if (fwrite(head, sizeof head, 1, results) != 1 ||
      (contents.size > 0 &&
       fwrite(contents.data, contents.size, 1, results) != 1) ||
      fflush(results) != 0)
    die("cannot write the results", "");
}

// Leaves the file at the end of its last whole chunk, and sets `next` to the
// first case that has not begun.
static FILE* open_results(const char* path, uint32_t id, uint32_t* next) {
  const uint32_t header[2] = {RESULTS_MAGIC, id};
  uint32_t head[3];
  FILE* results = fopen(path, "r+b");
  if (results == NULL) results = fopen(path, "w+b");
  if (results == NULL) die("cannot open ", path);
  const size_t held = fread(head, 1, sizeof header, results);
  if (memcmp(head, header, held) != 0)
    die("first move away the results of another export: ", path);
  if (fseek(results, 0, SEEK_SET) != 0 ||
      fwrite(header, sizeof header, 1, results) != 1 || fflush(results) != 0)
    die("cannot write ", path);
  long end = sizeof header;
  while (fread(head, sizeof head, 1, results) == 1) {
    if (head[2] > 0 && (fseek(results, (long)head[2] - 1, SEEK_CUR) != 0 ||
                        fgetc(results) == EOF)) {
      // The write was cut short, which is no fault of the driver's.
      *next = head[1];
      break;
    }
    // Nothing can be judged without case 0, which describes the driver.
    *next = head[1] + (head[1] > 0 || head[0] == FINISHED);
    end = ftell(results);
  }
  if (fseek(results, end, SEEK_SET) != 0) die("cannot write ", path);
  return results;
}

int main(int argc, char** argv) {
  const uint32_t one = 1;
  if (*(const unsigned char*)&one != 1)
    die("the processor must be little-endian", "");
  if (argc != 3) die("usage: player cases.bin results.bin", "");
  struct player player = {texact_get_plugin(), NULL, 0,        0, 0,
                          {NULL, 0},           0,    {NULL, 0}};
  FILE* cases = fopen(argv[1], "rb");
  uint32_t header[2];
  if (cases == NULL) die("cannot open ", argv[1]);
  if (fread(header, sizeof header, 1, cases) != 1 || header[0] != CASES_MAGIC)
    die("these are not exported cases: ", argv[1]);
  uint32_t next = 0;
  FILE* results = open_results(argv[2], header[1], &next);
  uint32_t size;
  uint32_t index = 0;
  for (; fread(&size, 4, 1, cases) == 1; ++index) {
    const struct bytes in = {allocate(size), size};
    if (fread(in.data, size, 1, cases) != 1)
      die("the cases are cut short: ", argv[1]);
    if (index >= next) {
      player.out.size = 0;
      write_chunk(results, BEGUN, index, player.out);
      play_case(&player, index, in);
      write_chunk(results, FINISHED, index, player.out);
    }
    free(in.data);
  }
  free(player.out.data);
  fclose(cases);
  if (fclose(results) != 0) die("cannot write ", argv[2]);
  printf("%s holds the results of %lu cases\n", argv[2],
         (unsigned long)index - 1);
  return 0;
}
