// ---- Matrices -----------------------------------------------------------------------------------

// Each field has one of these. A field that is no matrix has no columns.
typedef struct {
  uint16_t first_dot, first_column;  // In glass_dots and glass_font.
  uint16_t columns, rows;
  uint16_t cells, pitch, glyph_width;  // The pitch is 0 if each character takes only its own width.
  uint16_t first_narrow, narrow_width;  // The width is 0 if there is no narrow font.
} glass_matrix_t;

static const glass_matrix_t glass_matrices[] GLASS_FLASH = {EXPORT_MATRIX_ROWS};

// The bit of each dot, column by column.
static const glass_index_t glass_dots[] GLASS_FLASH = {EXPORT_DOT_ROWS};

// The columns of each character from the space on, with the top dot as bit 0. After each font come
// the narrow digits, dash and point.
static const EXPORT_COLUMN_TYPE glass_font[] GLASS_FLASH = {EXPORT_COLUMN_ROWS};

#define GLASS_MATRIX(field, member) GLASS_READ_WORD(glass_matrices[field].member)

// `x` and `y` count from 0 at the top left. A dot that the field does not have is ignored.
static inline void glass_dot(glass_t* g, int field, int x, int y, int on) {
  if (field < 0 || field >= GLASS_FIELDS || x < 0 || y < 0) return;
  const int rows = (int)GLASS_MATRIX(field, rows);
  if (x >= (int)GLASS_MATRIX(field, columns) || y >= rows) return;
  const int dot = (int)GLASS_MATRIX(field, first_dot) + x * rows + y;
  glass_set_bit(g, GLASS_READ_INDEX(glass_dots[dot]), on != 0);
}

static inline void glass_set_column(glass_t* g, int field, unsigned x, unsigned dots) {
  for (int y = 0; y < (int)GLASS_MATRIX(field, rows); ++y)
    glass_dot(g, field, (int)x, y, (int)((dots >> y) & 1U));
}

static inline unsigned glass_font_column(unsigned at) {
  return sizeof glass_font[0] == 1 ? GLASS_READ_BYTE(glass_font[at])
                                   : GLASS_READ_WORD(glass_font[at]);
}

// The columns of a glyph up to its last lit one. A space has one.
static inline unsigned glass_own_width(unsigned first, unsigned width) {
  while (width > 1 && glass_font_column(first + width - 1) == 0) --width;
  return width;
}

static inline void glass_put_columns(glass_t* g, int field, unsigned x, unsigned first,
                                     unsigned width) {
  for (unsigned i = 0; i < width; ++i)
    glass_set_column(g, field, x + i, glass_font_column(first + i));
}

static inline unsigned glass_first_column(int field, char code) {
  return GLASS_MATRIX(field, first_column) +
         (code < ' ' ? 0U : (unsigned)(code - ' ')) * GLASS_MATRIX(field, glyph_width);
}

// The columns from the start of this character to the start of the next.
static inline unsigned glass_advance(int field, char code) {
  if (GLASS_MATRIX(field, pitch) > 0) return GLASS_MATRIX(field, pitch);
  return 1 + glass_own_width(glass_first_column(field, code), GLASS_MATRIX(field, glyph_width));
}

// The columns that characters can take, with the dark one after the last.
static inline unsigned glass_room(int field) {
  const unsigned pitch = GLASS_MATRIX(field, pitch);
  return pitch > 0 ? pitch * GLASS_MATRIX(field, cells) : GLASS_MATRIX(field, columns) + 1U;
}

static inline void glass_put_character(glass_t* g, int field, unsigned x, char code) {
  glass_put_columns(g, field, x, glass_first_column(field, code), GLASS_MATRIX(field, glyph_width));
}

// Puts one of the narrow digits, dash and point so that it ends before `x`, and returns its start.
static inline unsigned glass_put_narrow(glass_t* g, int field, unsigned x, unsigned index) {
  const unsigned first =
      GLASS_MATRIX(field, first_narrow) + index * GLASS_MATRIX(field, narrow_width);
  const unsigned width = index == 11U ? 1U : GLASS_MATRIX(field, narrow_width);
  glass_put_columns(g, field, x - width - 1U, first, width);
  return x - width - 1U;
}

// Puts the number at the right, in the narrow font if the usual one has no room for it or if
// `narrow` is set. Returns 0 if it is too long.
static inline uint8_t glass_put_number(glass_t* g, int field, uint32_t size, uint8_t decimals,
                                       uint8_t negative, uint8_t narrow) {
  unsigned digits = 0;
  for (uint32_t rest = size; rest > 0 || digits <= decimals; rest /= 10U) ++digits;
  const unsigned pitch = GLASS_MATRIX(field, pitch);
  const unsigned narrow_width = GLASS_MATRIX(field, narrow_width);
  const uint8_t fits =
      pitch > 0 && digits + (decimals > 0) + negative <= GLASS_MATRIX(field, cells);
  const unsigned narrow_size = (digits + negative) * (narrow_width + 1U) + (decimals > 0 ? 2U : 0U);
  const uint8_t fits_narrow = narrow_width > 0 && narrow_size <= GLASS_MATRIX(field, columns) + 1U;
  if (fits && !(narrow && fits_narrow)) {
    unsigned x = glass_room(field);
    for (unsigned i = 0; i < digits; ++i, size /= 10U) {
      if (i > 0 && i == decimals) glass_put_character(g, field, x -= pitch, '.');
      glass_put_character(g, field, x -= pitch, (char)('0' + size % 10U));
    }
    if (negative) glass_put_character(g, field, x - pitch, '-');
    return 1;
  }
  if (!fits_narrow) return 0;
  unsigned x = GLASS_MATRIX(field, columns) + 1U;
  for (unsigned i = 0; i < digits; ++i, size /= 10U) {
    if (i > 0 && i == decimals) x = glass_put_narrow(g, field, x, 11U);
    x = glass_put_narrow(g, field, x, (unsigned)(size % 10U));
  }
  if (negative) glass_put_narrow(g, field, x, 10U);
  return 1;
}
