// ---- Text ---------------------------------------------------------------------------------------

// The most characters of a text that are used: up to three for each cell, and some more to see how
// a number goes on.
#define GLASS_LONGEST_TEXT (3U * GLASS_MOST_CELLS + 8U)

// The loss of a placement is 1 for each character that is not shown, plus this much for each number
// that is not shown whole.
#define GLASS_BROKEN_NUMBER 256U

// One cell's worth of a text: a character, and the marks that join it.
typedef struct {
  char code;
  uint8_t marks;
  const char* next;
} glass_symbol_t;

static inline glass_symbol_t glass_symbol_at(const char* at) {
  glass_symbol_t symbol = {' ', 0, at};
  if (*at != '.' && *at != ':') symbol.code = *symbol.next++;
  for (; *symbol.next == '.' || *symbol.next == ':'; ++symbol.next) {
    const uint8_t mark = *symbol.next == '.' ? GLASS_POINT : GLASS_COLON;
    if (symbol.marks & mark) break;
    symbol.marks |= mark;
  }
  return symbol;
}

static inline unsigned glass_count_symbols(const char* at, const char* end) {
  unsigned count = 0;
  for (; at < end; at = glass_symbol_at(at).next) ++count;
  return count;
}

static inline glass_glyph_t glass_letter(const glass_cell_t* cell, char code) {
  const glass_index_t font = GLASS_READ_INDEX(cell->font);
  if (code < ' ') return GLASS_NO_GLYPH;
  return GLASS_READ_GLYPH(glass_letters[font][code - ' ']);
}

static inline uint8_t glass_is_digit(char c) { return c >= '0' && c <= '9'; }

// In a text's copy, this stands for a raised digit or a fraction, as in 10 squared. No font has it.
#define GLASS_RAISED '\b'

static inline uint8_t glass_is_letter(char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }

// Whether an exponent starts there, as in 1.5e3 and 1E-3. 1E5 is a hexadecimal code.
static inline uint8_t glass_is_exponent(const char* at) {
  if ((*at | 0x20) != 'e') return 0;
  return at[1] == '-' || at[1] == '+' ? glass_is_digit(at[2]) : *at == 'e' && glass_is_digit(at[1]);
}

// Whether the character, which follows a digit, carries a number, a time or a date on.
static inline uint8_t glass_joins_digits(const char* at) {
  if (*at == '\0' || !glass_is_digit(at[1])) return 0;
  if (*at == ' ') return glass_is_digit(at[2]) && glass_is_digit(at[3]) && !glass_is_digit(at[4]);
  return (*at >= ',' && *at <= '/') || *at == ':' || *at == '\'';
}

// Returns the end of a suffix that changes a number, as in 250k, 7 pm and 0xFF. Such a suffix
// belongs to the number. Returns `at` if there is none.
static inline const char* glass_end_of_multiplier(const char* at) {
  const char* first = *at == ' ' ? at + 1 : at;
  const char* end = first;
  while (glass_is_letter(*end) || (*at == 'x' && glass_is_digit(*end))) ++end;
  if (*at == 'x' && end > first + 1) return end;
  if (end == first + 2 && (first[1] | 0x20) == 'm' &&
      ((*first | 0x20) == 'a' || (*first | 0x20) == 'p'))
    return end;
  const char c = *first;
  const uint8_t is_large =
      c == 'k' || c == 'M' || c == 'G' || c == 'T' || (c == 'K' && first == at);
  if (end == first + 1 && (is_large || c == 'u' || c == 'n' || c == 'p')) return end;
  return at;
}

// Returns the end of the number that starts at `at`, or `at` if none starts there.
static inline const char* glass_end_of_number(const char* at) {
  const char* end = at;
  if (*end == '-' || ((*end == ' ' || *end == '=') && end[1] == '.')) ++end;
  if (*end == '.') ++end;
  if (!glass_is_digit(*end)) return at;
  while (glass_is_digit(*end) || *end == GLASS_RAISED || glass_joins_digits(end) ||
         glass_is_exponent(end))
    end += glass_is_exponent(end) ? 2 : 1;
  return glass_end_of_multiplier(end);
}

// Returns the end of a number's unit, which is a word of up to four letters after it. Returns `at`
// if there is none.
static inline const char* glass_end_of_unit(const char* at) {
  const char* first = *at == ' ' ? at + 1 : at;
  const char* end = first;
  while (glass_is_letter(*end) || *end == GLASS_DEGREE) ++end;
  return end > first && end - first <= 4 && !glass_is_digit(*end) ? end : at;
}

static inline uint8_t glass_shows(int field, unsigned index, char code, uint8_t marks) {
  if (index >= glass_width_of(field)) return 0;
  const glass_cell_t* cell = glass_cells_of(field) + index;
  return glass_can_show(cell, glass_letter(cell, code), marks);
}

// Whether the character looks like a digit, as `s` does in seven segments: 30s would read as 305.
static inline uint8_t glass_looks_like_digit(int field, unsigned index, char code) {
  if (index >= glass_width_of(field)) return 0;
  const glass_cell_t* cell = glass_cells_of(field) + index;
  const glass_glyph_t glyph = glass_letter(cell, code);
  uint8_t digit = 0;
  while (digit < 10 && glass_digit(cell, digit) != glyph) ++digit;
  // A 1 may also stand on the left side.
  return digit < 10 || (GLASS_STROKES == 9 && glyph == glass_letter(cell, 'I'));
}

// Whether the cells from `index` on can show the whole number. A mark at its end does not count. A
// number with an exponent is never shown, as that needs floating point.
static inline uint8_t glass_shows_number(int field, unsigned index, const char* at,
                                         const char* end) {
  for (; at < end; ++index) {
    const glass_symbol_t symbol = glass_symbol_at(at);
    if (glass_is_exponent(at)) return 0;
    at = symbol.next;
    if (!glass_shows(field, index, symbol.code, at < end ? symbol.marks : 0)) return 0;
  }
  return 1;
}

// Draws as much of the symbol as the cell can show.
static inline void glass_draw_symbol(glass_t* g, const glass_cell_t* cell, glass_symbol_t symbol) {
  glass_glyph_t glyph = glass_letter(cell, symbol.code);
  if (!glass_can_show(cell, glyph, 0)) glyph = glass_letter(cell, ' ');
  uint8_t marks = 0;
  for (uint8_t mark = GLASS_POINT; mark <= GLASS_COLON; ++mark) {
    if ((symbol.marks & mark) && glass_can_show(cell, glyph, marks | mark)) marks |= mark;
  }
  glass_draw(g, cell, glyph, marks);
}

// Returns the loss of a text that starts in that cell. With `draws`, it also draws the text.
static inline unsigned glass_lay_out(glass_t* g, int field, const char* at, unsigned start,
                                     uint8_t draws) {
  const unsigned width = glass_width_of(field);
  const char* number_end = at;
  const char* unit_end = at;
  uint8_t whole = 1;
  uint8_t unit_fits = 1;
  unsigned loss = 0;
  for (unsigned index = start; *at != '\0' && index < start + width; ++index) {
    if (at >= unit_end) {
      number_end = glass_end_of_number(at);
      unit_end = number_end > at ? glass_end_of_unit(number_end) : at;
      whole = glass_shows_number(field, index, at, number_end);
      unit_fits = index + glass_count_symbols(at, unit_end) <= width;
      const char* unit = number_end + (unit_end == number_end + 2 && *number_end == ' ');
      if (unit_end > unit && glass_is_letter(*unit) &&
          glass_looks_like_digit(field, index + glass_count_symbols(at, unit), *unit))
        unit_fits = 0;
      if (!whole) loss += GLASS_BROKEN_NUMBER;
    }
    const glass_symbol_t symbol = glass_symbol_at(at);
    if (symbol.code != ' ' && !glass_shows(field, index, symbol.code, 0)) ++loss;
    if (draws && index < width) {
      const glass_cell_t* cell = glass_cells_of(field) + index;
      if (at < number_end && !whole) {
        glass_draw(g, cell, glass_letter(cell, '-'), 0);
      } else if (at < number_end || unit_fits) {  // kW is no short form of kWh.
        glass_draw_symbol(g, cell, symbol);
      }
    }
    at = symbol.next;
  }
  return loss;
}

// Returns what stands in the copy for the UTF-8 character at `at`, which is not ASCII. A sign, a
// prefix or a fraction must not become a blank, as the rest would read as another number.
static inline char glass_stand_in(const char* at) {
  const uint8_t first = (uint8_t)at[0], second = (uint8_t)at[1];
  if (first == 0xC2U && second == 0xB0U) return GLASS_DEGREE;
  if ((first == 0xC2U && second == 0xB5U) || (first == 0xCEU && second == 0xBCU)) return 'u';
  if (first == 0xC2U && (second == 0xB2U || second == 0xB3U || (second >= 0xBCU && second < 0xBFU)))
    return GLASS_RAISED;
  if (first != 0xE2U || second == 0) return '\a';  // No font has it.
  const uint8_t third = (uint8_t)at[2];
  if ((second == 0x88U && third == 0x92U) || (second == 0x80U && third >= 0x90U && third <= 0x95U))
    return '-';
  if ((second == 0x81U && third >= 0xB0U) || (second == 0x85U && third >= 0x90U && third < 0xA0U))
    return GLASS_RAISED;
  return '\a';
}

// Copies the text with one byte for each character, and `colon` for each colon between digits.
// A `colon` of 0 leaves those out. Returns the copy's end.
static inline const char* glass_copy_text(char* copy, const char* text, char colon) {
  const char* last = copy + GLASS_LONGEST_TEXT;
  for (char before = ' '; *text != '\0' && copy < last; before = *text++) {
    const uint8_t byte = (uint8_t)*text;
    if (byte == ':' && glass_is_digit(before) && glass_is_digit(text[1])) {
      // The score 12:3 is neither 12.3 nor 123.
      const uint8_t is_time = glass_is_digit(text[2]) && !glass_is_digit(text[3]);
      if (!is_time && colon != ':') {
        *copy++ = '-';
      } else if (colon != 0) {
        *copy++ = colon;
      }
    } else if (byte >= 0x20U && byte < 0x7FU) {
      *copy++ = *text;
    } else if (byte < 0x80U || byte >= 0xC0U) {
      *copy++ = glass_stand_in(text);
    } else if ((uint8_t)before < 0x80U) {  // The text is in Latin-1.
      const char as_utf8[] = {(char)0xC2, *text, '\0'};
      *copy++ = glass_stand_in(as_utf8);
    }
  }
  *copy = '\0';
  return copy;
}

#if EXPORT_HAS_MATRIX
// On a matrix, points and colons are characters too. A number that is cut off shows as dashes.
static inline void glass_put_text(glass_t* g, int field, const char* text) {
  const unsigned room = glass_room(field);
  for (unsigned x = 0; *text != '\0';) {
    const char* const number_end = glass_end_of_number(text);
    const char* const end = number_end > text ? number_end : text + 1;
    const char* const unit_end = number_end > text ? glass_end_of_unit(number_end) : end;
    unsigned right = x;
    uint8_t whole = 1;
    for (const char* at = text; at < unit_end; ++at) {
      right += glass_advance(field, *at);
      if (at < end) whole = whole && right <= room && *at != GLASS_RAISED;
    }
    if (!whole && number_end == text && right > room) return;
    for (; text < end; ++text) {
      const char code = whole ? *text : '-';
      if (x + glass_advance(field, code) > room) return;
      glass_put_character(g, field, x, code);
      x += glass_advance(field, code);
    }
    if (right > room) return;  // kW is no short form of kWh.
  }
}
#endif
// Shows a text. It starts in the first cell, unless a later one keeps a number whole or loses fewer
// characters. A number that cannot be shown whole shows as dashes.
static inline void glass_text(glass_t* g, int field, const char* text) {
  if (!glass_blank(g, field) || !text) return;
  const unsigned width = glass_width_of(field);
  char copy[GLASS_LONGEST_TEXT + 1];
#if EXPORT_HAS_MATRIX
  if (GLASS_MATRIX(field, columns) > 0) {
    glass_copy_text(copy, text, ':');
    glass_put_text(g, field, copy);
    return;
  }
#endif
  // Where the glass lacks a time's colon, a point stands in, or else a dash. Its digits run
  // together only where they fill the field. If none of that helps, the fifth try draws it as it
  // was given.
  for (uint8_t attempt = 0; attempt < 5; ++attempt) {
    char colon = ':';
    if (attempt == 1) colon = '.';
    if (attempt == 2) colon = '-';
    if (attempt == 3) colon = 0;
    const char* end = glass_copy_text(copy, text, colon);
    const unsigned cells = glass_count_symbols(copy, end);
    const uint8_t fills = cells == width && copy + cells == end && glass_end_of_number(copy) == end;
    if (colon == 0 && !fills) continue;
    unsigned best = 0;
    unsigned least = (unsigned)-1;
    for (unsigned start = 0; start < width && least > 0; ++start) {
      const unsigned loss = glass_lay_out(g, field, copy, start, 0);
      if (loss >= least) continue;
      least = loss;
      best = start;
    }
    if (least >= GLASS_BROKEN_NUMBER && attempt < 4) continue;
    glass_lay_out(g, field, copy, best, 1);
    return;
  }
}
