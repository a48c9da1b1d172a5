// Plays exported texact cases on a device. It is C99, and needs only the
// standard library and a texact_plugin.h for the device:
//
//   cc -o player texact_player.c my_plugin.c
//   ./player cases.bin results.bin
//
// Take results.bin back to `texact verify`. If the driver crashes or hangs, run
// the player again: it goes on after the case that did it. If the device's
// target always has one size, put --target=640x480 or the like before the
// files.
//
// Both files are 32-bit little-endian words. A `block` is a count and that many
// bytes. Neither is ever in memory: only one record's buffers are.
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
//   a case:      BEGUN, any PARTs, and FINISHED. Their contents together have a
//                block of GL_VENDOR, _RENDERER, _VERSION and _EXTENSIONS (case
//                0 only), then for each record: key, outcome, GL error, value
//                returned, block(answer, missing function, or reason to skip)

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "texact_invoke.h"
#include "texact_plugin.h"

#define CASES_MAGIC UINT32_C(0x31435854)
#define RESULTS_MAGIC UINT32_C(0x31525854)
#define SKIP_KEY UINT32_C(0xFFFFFFFD)
enum { BEGUN = 1, FINISHED = 2, PART = 3 };
// A record that is NEEDS_ROOM is not played if an answer since the last such
// was above its record's limit, for then its buffer may be too small.
enum { ANSWERS = 1, READS_TARGET = 2, NEEDS_ROOM = 4 };
// A case may be a single NESTED record, whose one buffer has the real records.
// Players that cannot make their calls thus pass over them.
enum { NESTED = 8 };
// The one buffer of a LAYOUT record says where the next record's buffers have
// numbers of several bytes, in groups of five words: see struct numbers. With
// UNTYPED, nobody knows that.
enum { LAYOUT = 16, UNTYPED = 32 };
enum { PLAYED = 0, MISSING_FUNCTION = 1, NO_ROOM = 2, NO_PICTURE = 3 };
enum { MOST_ARGUMENTS = 16, MOST_ERROR_FLAGS = 16, LONGEST_NAME = 72 };

struct bytes {
  unsigned char* data;
  size_t size;
};

// `count` numbers of `size` bytes at `offset`, and again after every `stride`.
struct numbers {
  uint32_t buffer, offset, size, count, stride;
};

struct player {
  const struct texact_plugin* plugin;
  // Zero unless the target has one size.
  int target_width, target_height;
  FILE* cases;
  FILE* results;
  const char* cases_path;
  const char* results_path;

  // Of the case in hand.
  uint32_t index;
  uint32_t unread;
  // Where its last chunk starts in the results. Zero once it has finished.
  long last_chunk;
  void* context;
  int width, height;
  int short_of_room;
  // Why the player cannot play it, or null.
  const char* skipped;
  struct texact_memory memory;
  struct bytes layout;
  int had_layout;
  size_t unwritten;
  unsigned char out[1 << 14];
};

static const char* const no_memory = "needs more memory than the device has";

static void die(const char* what, const char* detail) {
  fprintf(stderr, "texact_player: %s%s\n", what, detail);
  exit(2);
}

// For trouble that is not the driver's. A chunk that seems cut short has the
// case played again, and making one takes no room on a full disk.
static void give_up(struct player* player, const char* what,
                    const char* detail) {
  if (player->last_chunk > 0) {
    FILE* results = freopen(player->results_path, "r+b", player->results);
    if (results != NULL &&
        fseek(results, player->last_chunk + 8, SEEK_SET) == 0)
      fwrite("\xFF\xFF\xFF\x3F", 4, 1, results);
  }
  die(what, detail);
}

static int is_big_endian(void) {
  const uint32_t one = 1;
  return *(const unsigned char*)&one != 1;
}

static uint32_t word_at(const unsigned char* bytes) {
  return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 |
         (uint32_t)bytes[3] << 24;
}

static void set_word(unsigned char* bytes, uint32_t word) {
  for (int i = 0; i < 4; ++i) bytes[i] = (unsigned char)(word >> (8 * i));
}

// Passes over the bytes if `into` is null.
static void take(struct player* player, void* into, uint32_t size) {
  if (size > player->unread)
    give_up(player, "the cases are damaged: ", player->cases_path);
  player->unread -= size;
  if (size == 0) return;
  if (into != NULL ? fread(into, size, 1, player->cases) != 1
                   : fseek(player->cases, (long)size - 1, SEEK_CUR) != 0 ||
                         fgetc(player->cases) == EOF)
    give_up(player, "the cases are cut short: ", player->cases_path);
}

static uint32_t take_word(struct player* player) {
  unsigned char bytes[4];
  take(player, bytes, sizeof bytes);
  return word_at(bytes);
}

static void take_text(struct player* player, char text[LONGEST_NAME]) {
  const uint32_t size = take_word(player);
  if (size >= LONGEST_NAME)
    give_up(player, "the cases are damaged: ", player->cases_path);
  take(player, text, size);
  text[size] = '\0';
}

// A chunk reaches the file at once, so that a crash cannot look like a short
// write.
static void write_chunk(struct player* player, uint32_t kind) {
  unsigned char head[12];
  const long start = ftell(player->results);
  set_word(head, kind);
  set_word(head + 4, player->index);
  set_word(head + 8, (uint32_t)player->unwritten);
  if (fwrite(head, sizeof head, 1, player->results) != 1 ||
      fwrite(player->out, 1, player->unwritten, player->results) !=
          player->unwritten ||
      fflush(player->results) != 0)
    give_up(player, "cannot write ", player->results_path);
  player->unwritten = 0;
  player->last_chunk = kind == FINISHED ? 0 : start;
}

static void put(struct player* player, const void* data, size_t size) {
  for (size_t done = 0; done < size;) {
    if (player->unwritten == sizeof player->out) write_chunk(player, PART);
    const size_t room = sizeof player->out - player->unwritten;
    const size_t count = size - done < room ? size - done : room;
    memcpy(player->out + player->unwritten, (const char*)data + done, count);
    player->unwritten += count;
    done += count;
  }
}

static void put_word(struct player* player, uint32_t word) {
  unsigned char bytes[4];
  set_word(bytes, word);
  put(player, bytes, sizeof bytes);
}

static void put_block(struct player* player, const void* data, size_t size) {
  put_word(player, (uint32_t)size);
  put(player, data, size);
}

static void* find(const struct player* player, const char* name) {
  static const char* const suffixes[] = {"", "ARB", "EXT", "OES"};
  void* address = NULL;
  for (int i = 0; i < 4 && address == NULL; ++i) {
    char full[LONGEST_NAME + 4];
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
  unsigned(TEXACT_APIENTRY * get_error)(void);
  require(player, "glGetError", (void*)&get_error);
  const unsigned first = get_error();
  for (int i = 0; first != 0 && i < MOST_ERROR_FLAGS && get_error() != 0;) ++i;
  return first;
}

static union texact_argument take_argument(struct player* player, char letter,
                                           const struct bytes* buffers,
                                           uint32_t count) {
  union texact_argument argument;
  const uint32_t first = take_word(player);
  const uint32_t second = take_word(player);
  const uint64_t both = (uint64_t)second << 32 | first;
  memset(&argument, 0, sizeof argument);
  if (letter == 'd') memcpy(&argument.d, &both, sizeof both);
  if (letter == 'f') memcpy(&argument.f, &first, sizeof first);
  if (letter == 'z') argument.z = (int32_t)first;
  if (letter == 'i')
    argument.i =
        second == 1 ? texact_name(&player->memory, first) : (int32_t)first;
  if (letter == 'p' && (int32_t)first < -1) {
    argument.p = texact_place(&player->memory, ~first - 1, second);
  } else if (letter == 'p') {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): GL takes offsets as pointers.
    void* offset = (void*)(size_t)second;
    argument.p = first < count ? buffers[first].data + second : offset;
  }
  return argument;
}

// Reads the calls, and makes them if `returned` is given. Otherwise it copies
// to `missing` the name of any function that the driver lacks.
static void take_calls(struct player* player, const struct bytes* buffers,
                       uint32_t count, int* returned, char* missing) {
  for (uint32_t calls = take_word(player); calls > 0; --calls) {
    char name[LONGEST_NAME];
    char signature[LONGEST_NAME];
    take_text(player, name);
    take_text(player, signature);
    const char* letters = signature + strspn(signature, "bem");
    union texact_argument arguments[MOST_ARGUMENTS];
    memset(arguments, 0, sizeof arguments);
    for (int i = 0; i < MOST_ARGUMENTS && letters[i] != '\0'; ++i)
      arguments[i] = take_argument(player, letters[i], buffers, count);
    const int own = texact_is_own(name);
    void* address = own ? NULL : find(player, name);
    if (returned == NULL) {
      if (address == NULL && !own) memcpy(missing, name, LONGEST_NAME);
    } else if (!texact_invoke(&player->memory, name, address, signature,
                              arguments, returned)) {
      if (!own) die("cannot call ", name);
      player->skipped = no_memory;
      return;
    }
  }
}

// Without its data if memory is short.
static struct bytes take_buffer(struct player* player) {
  struct bytes buffer = {NULL, take_word(player)};
  const uint32_t given = take_word(player);
  if (given > buffer.size || buffer.size == UINT32_MAX)
    give_up(player, "the cases are damaged: ", player->cases_path);
  buffer.data = calloc(buffer.size + 1, 1);
  if (buffer.data == NULL) player->skipped = no_memory;
  take(player, buffer.data, given);
  return buffer;
}

static void reverse(unsigned char* first, unsigned char* last) {
  for (; first < last; ++first, --last) {
    const unsigned char byte = *first;
    *first = *last;
    *last = byte;
  }
}

// Between little-endian numbers and the processor's, either way.
static void swap_numbers(struct player* player, struct bytes* buffers,
                         uint32_t count) {
  for (size_t i = 0; i + 20 <= player->layout.size; i += 20) {
    const unsigned char* words = player->layout.data + i;
    const struct numbers each = {word_at(words), word_at(words + 4),
                                 word_at(words + 8), word_at(words + 12),
                                 word_at(words + 16)};
    if (each.buffer >= count || each.size == 0 || each.stride == 0)
      give_up(player, "the cases are damaged: ", player->cases_path);
    const struct bytes buffer = buffers[each.buffer];
    for (uint64_t group = each.offset; group < buffer.size;
         group += each.stride) {
      uint64_t at = group;
      for (uint32_t n = 0; n < each.count && at + each.size <= buffer.size;
           ++n, at += each.size)
        reverse(buffer.data + at, buffer.data + at + each.size - 1);
    }
  }
}

static void take_layout(struct player* player, uint32_t flags) {
  free(player->layout.data);
  player->layout = take_buffer(player);
  if (!is_big_endian() || player->layout.data == NULL) player->layout.size = 0;
  if (is_big_endian() && (flags & UNTYPED))
    player->skipped =
        "has memory whose bytes are for a little-endian processor";
  player->had_layout = 1;
  take_word(player);
}

// The case has the lower left corner of a target of one size.
static uint32_t read_target(struct player* player, unsigned char* rgba) {
  if (player->target_width == 0)
    return player->plugin->read_pixels(player->context, player->width,
                                       player->height, rgba) == 0
               ? PLAYED
               : NO_PICTURE;
  const size_t row = (size_t)4 * player->width;
  const size_t stride = (size_t)4 * player->target_width;
  unsigned char* whole = calloc(stride, player->target_height);
  if (whole == NULL) {
    player->skipped = no_memory;
    return NO_PICTURE;
  }
  const int failed = player->plugin->read_pixels(
      player->context, player->target_width, player->target_height, whole);
  for (int y = 0; y < player->height; ++y)
    memcpy(rgba + (y * row), whole + (y * stride), row);
  free(whole);
  return failed ? NO_PICTURE : PLAYED;
}

// From its calls on. The answer is in the last buffer.
static void play_calls(struct player* player, uint32_t key, uint32_t flags,
                       int32_t limit, struct bytes* buffers, uint32_t count) {
  struct bytes answer = {NULL, 0};
  if ((flags & ANSWERS) && count > 0) answer = buffers[count - 1];
  const uint32_t unread = player->unread;
  fpos_t start;
  char missing[LONGEST_NAME] = "";
  if (fgetpos(player->cases, &start) != 0)
    give_up(player, "cannot seek in ", player->cases_path);
  take_calls(player, buffers, count, NULL, missing);
  swap_numbers(player, buffers, count);

  // If the driver does not come back, the results end with this.
  put_word(player, key);
  write_chunk(player, PART);
  uint32_t outcome = PLAYED;
  int returned = 0;
  if ((flags & READS_TARGET) && player->plugin->read_pixels != NULL) {
    if (answer.size / 4 / player->width < (size_t)player->height)
      give_up(player, "the cases are damaged: ", player->cases_path);
    outcome = read_target(player, answer.data);
  } else if (missing[0] != '\0') {
    outcome = MISSING_FUNCTION;
  } else if ((flags & NEEDS_ROOM) && player->short_of_room) {
    outcome = NO_ROOM;
  } else {
    if (fsetpos(player->cases, &start) != 0)
      give_up(player, "cannot seek in ", player->cases_path);
    player->unread = unread;
    take_calls(player, buffers, count, &returned, missing);
  }
  if (flags & NEEDS_ROOM) player->short_of_room = 0;
  swap_numbers(player, buffers, count);
  if (limit >= 0 && answer.size >= 4 && (int32_t)word_at(answer.data) > limit)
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
}

static void play_record(struct player* player) {
  const uint32_t key = take_word(player);
  const uint32_t flags = take_word(player);
  const int32_t limit = (int32_t)take_word(player);
  const uint32_t count = take_word(player);
  if (flags & NESTED) {
    // Its records come next, and after them only its own count of no calls.
    take(player, NULL, 8);
    return;
  }
  if (flags & LAYOUT) {
    take_layout(player, flags);
    return;
  }
  if (count > player->unread / 8)
    give_up(player, "the cases are damaged: ", player->cases_path);
  struct bytes* buffers = calloc(count + 1, sizeof *buffers);
  if (buffers == NULL) {
    player->skipped = no_memory;
    return;
  }
  for (uint32_t i = 0; i < count; ++i) buffers[i] = take_buffer(player);
  if (player->skipped == NULL)
    play_calls(player, key, flags, limit, buffers, count);
  for (uint32_t i = 0; i < count; ++i) free(buffers[i].data);
  free(buffers);
  player->layout.size = 0;
}

static void describe_driver(struct player* player) {
  const char*(TEXACT_APIENTRY * get_string)(unsigned);
  require(player, "glGetString", (void*)&get_string);
  for (unsigned name = 0x1F00; name <= 0x1F03; ++name) {
    const char* text = get_string(name);
    put_block(player, text, text == NULL ? 0 : strlen(text));
  }
}

static void start_context(struct player* player) {
  char error[512] = "";
  const int fixed = player->target_width > 0;
  player->context = player->plugin->create_context(
      fixed ? player->target_width : player->width,
      fixed ? player->target_height : player->height, error, sizeof error - 1);
  if (player->context == NULL) die("the plug-in made no context: ", error);
  // Both boxes start as large as the target.
  for (int i = 0; fixed && i < 2; ++i) {
    void* address = find(player, i == 0 ? "glViewport" : "glScissor");
    void(TEXACT_APIENTRY * set_box)(int, int, int, int);
    memcpy((void*)&set_box, (const void*)&address, sizeof address);
    if (address != NULL) set_box(0, 0, player->width, player->height);
  }
  take_error(player);
}

static void play_case(struct player* player) {
  player->width = (int)take_word(player);
  player->height = (int)take_word(player);
  if (player->width < 1 || player->height < 1)
    give_up(player, "the cases are damaged: ", player->cases_path);
  player->skipped = NULL;
  player->layout.size = 0;
  player->short_of_room = 0;
  // Case 0 describes the driver, and draws nothing.
  if (player->index > 0 && player->target_width > 0 &&
      (player->width > player->target_width ||
       player->height > player->target_height)) {
    player->skipped = "needs a larger target than the device has";
  } else {
    start_context(player);
    if (player->index == 0) describe_driver(player);
    while (player->unread > 4 && player->skipped == NULL) play_record(player);
    player->plugin->destroy_context(player->context);
    texact_release(&player->memory);
  }
  if (player->index == 0 && is_big_endian() && !player->had_layout)
    die("this export is too old for a big-endian processor; export again: ",
        player->cases_path);
  if (player->skipped == NULL) return;
  if (player->index == 0) die("describing the driver ", player->skipped);
  put_word(player, SKIP_KEY);
  for (int i = 0; i < 3; ++i) put_word(player, 0);
  put_block(player, player->skipped, strlen(player->skipped));
}

// Leaves the file at the end of its last whole chunk, and sets `next` to the
// first case that has not begun.
static FILE* open_results(const char* path, uint32_t id, uint32_t* next) {
  unsigned char header[8];
  unsigned char head[12];
  set_word(header, RESULTS_MAGIC);
  set_word(header + 4, id);
  FILE* results = fopen(path, "r+b");
  if (results == NULL) results = fopen(path, "w+b");
  if (results == NULL) die("cannot open ", path);
  size_t held = fread(head, 1, sizeof header, results);
  if (memcmp(head, header, held) != 0)
    die("first move away the results of another export: ", path);
  if (fseek(results, 0, SEEK_SET) != 0 ||
      fwrite(header, sizeof header, 1, results) != 1 || fflush(results) != 0)
    die("cannot write ", path);
  long end = sizeof header;
  uint32_t open = UINT32_MAX;
  while ((held = fread(head, 1, sizeof head, results)) == sizeof head) {
    const uint32_t index = word_at(head + 4);
    const long size = (long)word_at(head + 8);
    open = index;
    if (size > 0 &&
        (fseek(results, size - 1, SEEK_CUR) != 0 || fgetc(results) == EOF))
      break;
    if (word_at(head) == FINISHED) open = UINT32_MAX;
    // Nothing can be judged without case 0, which describes the driver.
    *next = index + (index > 0 || word_at(head) == FINISHED);
    end = ftell(results);
  }
  // The write was cut short, which is no fault of the driver's.
  if (held > 0 && open != UINT32_MAX) *next = open;
  if (fseek(results, end, SEEK_SET) != 0) die("cannot write ", path);
  return results;
}

// Reads a number from 1 to 32767 that ends with `end`. Null if there is
// none.
static const char* read_number(const char* text, char end, int* number) {
  char* after = NULL;
  const long value = text == NULL ? 0 : strtol(text, &after, 10);
  if (value < 1 || value > 32767 || *after != end) return NULL;
  *number = (int)value;
  return after + 1;
}

int main(int argc, char** argv) {
  static struct player player;
  memset(&player, 0, sizeof player);
  const int sized =
      argc == 4 && strncmp(argv[1], "--target=", 9) == 0 &&
      read_number(read_number(argv[1] + 9, 'x', &player.target_width), '\0',
                  &player.target_height) != NULL;
  argv += sized;
  if (argc != 3 + sized)
    die("usage: player [--target=WxH] cases.bin results.bin", "");
  player.plugin = texact_get_plugin();
  player.cases_path = argv[1];
  player.results_path = argv[2];
  player.cases = fopen(argv[1], "rb");
  unsigned char words[8];
  if (player.cases == NULL) die("cannot open ", argv[1]);
  if (fread(words, 8, 1, player.cases) != 1 || word_at(words) != CASES_MAGIC)
    die("these are not exported cases: ", argv[1]);
  uint32_t next = 0;
  player.results = open_results(argv[2], word_at(words + 4), &next);
  for (; fread(words, 4, 1, player.cases) == 1; ++player.index) {
    player.unread = word_at(words);
    if (player.index >= next) {
      write_chunk(&player, BEGUN);
      play_case(&player);
      write_chunk(&player, FINISHED);
    }
    take(&player, NULL, player.unread);
  }
  free(player.layout.data);
  fclose(player.cases);
  if (fclose(player.results) != 0) die("cannot write ", argv[2]);
  if (player.index == 0) die("the cases are cut short: ", argv[1]);
  printf("%s holds the results of %lu cases\n", argv[2],
         (unsigned long)player.index - 1);
  return 0;
}
