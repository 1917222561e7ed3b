// ---- The picture --------------------------------------------------------------------------------

typedef struct {
  // The low half of each byte is the nibble that is wanted, and the high half what the chip holds.
  uint8_t ram[GLASS_KEPT_NIBBLES + GLASS_SPARE_NIBBLES];
#if EXPORT_LEDS
  uint8_t dimming;  // How many levels the LEDs are below their brightest.
#endif
#ifdef GLASS_MEMBERS
  GLASS_MEMBERS
#endif
} glass_t;

// Returns a nibble's byte. It avoids g->ram, because GCC merges the identical functions of two
// glasses, and then warns about the size of the wrong one's array.
static inline uint8_t* glass_nibble(glass_t* g, int index) { return (uint8_t*)g + index; }

static inline void glass_set_bit(glass_t* g, glass_index_t bit, uint8_t on) {
  if (bit == GLASS_NONE) return;
  uint8_t* nibble = glass_nibble(g, (int)(bit / 4U));
  const uint8_t mask = (uint8_t)(1U << (bit % 4U));
  *nibble = (uint8_t)(on ? *nibble | mask : *nibble & ~mask);
}

#if EXPORT_HAS_MATRIX
#include "matrix.h"

#endif
static inline void glass_set_strokes(glass_t* g, const glass_cell_t* cell, glass_glyph_t strokes,
                                     uint8_t on) {
  for (uint8_t i = 0; i < GLASS_STROKES; ++i) {
    if (strokes & 1U) glass_set_bit(g, GLASS_READ_INDEX(cell->bits[i]), on);
    strokes = (glass_glyph_t)(strokes >> 1U);
  }
}

// Whether the cell can light the glyph and the marks, and nothing else with them.
static inline uint8_t glass_can_show(const glass_cell_t* cell, glass_glyph_t glyph, uint8_t marks) {
  const uint8_t refusals = (uint8_t)(glyph | GLASS_READ_BYTE(cell->refusals));
  return !((refusals >> marks) & 1);
}

static inline void glass_draw(glass_t* g, const glass_cell_t* cell, glass_glyph_t glyph,
                              uint8_t marks) {
  glass_set_strokes(g, cell, (glass_glyph_t)(glyph >> 4U | marks), 1);
}

static inline glass_glyph_t glass_digit(const glass_cell_t* cell, uint8_t digit) {
  const glass_index_t font = GLASS_READ_INDEX(cell->font);
  return GLASS_READ_GLYPH(glass_digits[font][digit]);
}

static inline const glass_cell_t* glass_cells_of(int field) {
  return &glass_cells[GLASS_READ_INDEX(glass_fields[field].first_cell)];
}

static inline uint8_t glass_width_of(int field) {
  return GLASS_READ_BYTE(glass_fields[field].cells);
}

// Blanks the field. Returns 0 if there is no such field.
static inline uint8_t glass_blank(glass_t* g, int field) {
  if (field < 0 || field >= GLASS_FIELDS) return 0;
  for (uint8_t i = 0; i < glass_width_of(field); ++i) {
    glass_set_strokes(g, glass_cells_of(field) + i, (glass_glyph_t)-1, 0);
  }
#if EXPORT_HAS_MATRIX
  for (unsigned x = 0; x < GLASS_MATRIX(field, columns); ++x) glass_set_column(g, field, x, 0);
#endif
  glass_set_bit(g, GLASS_READ_INDEX(glass_fields[field].minus), 0);
  return 1;
}

static inline void glass_dashes(glass_t* g, int field) {
  if (!glass_blank(g, field)) return;
#if EXPORT_HAS_MATRIX
  for (unsigned i = 0; i < GLASS_MATRIX(field, cells); ++i)
    glass_put_character(g, field, i * glass_advance(field, '-'), '-');
#endif
  for (uint8_t i = 0; i < glass_width_of(field); ++i) {
    const glass_cell_t* cell = glass_cells_of(field) + i;
    glass_draw(g, cell, glass_digit(cell, GLASS_DASH), 0);
  }
}

static inline void glass_icon(glass_t* g, int icon, int on) {
  if (icon < 0 || icon >= GLASS_ICONS) return;
  glass_set_bit(g, GLASS_READ_INDEX(glass_icons[icon]), on != 0);
}

// Lights that many steps of the bar. A count that is too high lights them all.
static inline void glass_bar(glass_t* g, int bar, int steps) {
  if (bar < 0 || bar >= GLASS_BARS) return;
  const int first = (int)GLASS_READ_INDEX(glass_bars[bar]);
  // From the top down, so that a bit that two steps share stays lit by the lower.
  for (int i = (int)GLASS_READ_INDEX(glass_bars[bar + 1]) - 1; i >= first; --i) {
    glass_set_bit(g, GLASS_READ_INDEX(glass_steps[i]), i - first < steps);
  }
}

static inline void glass_clear(glass_t* g) {
  for (unsigned i = 0; i < sizeof g->ram; ++i) g->ram[i] = g->ram[i] & 0xF0U;
}
#if EXPORT_HAS_LINKS

static inline void glass_follow_links(glass_t* g) {
  for (unsigned i = 0; i < GLASS_LINKS; ++i)
    glass_set_bit(g, GLASS_READ_INDEX(glass_links[i][1]), 0);
  for (unsigned i = 0; i < GLASS_LINKS; ++i) {
    const glass_index_t spare = GLASS_READ_INDEX(glass_links[i][0]);
    const uint8_t lit = (g->ram[spare / 4U] >> (spare % 4U)) & 1;
    if (lit) glass_set_bit(g, GLASS_READ_INDEX(glass_links[i][1]), 1);
  }
}
#endif
