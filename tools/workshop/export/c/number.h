// ---- Numbers ------------------------------------------------------------------------------------

// Puts the number as far right as every stroke and its point allow. Returns 0 if there is no place.
static inline uint8_t glass_place_number(glass_t* g, int field, uint32_t size, uint8_t decimals,
                                         uint8_t negative) {
  const glass_index_t minus = GLASS_READ_INDEX(glass_fields[field].minus);
  const uint8_t width = glass_width_of(field);
  uint8_t digits[GLASS_MOST_CELLS];  // From the right.
  uint8_t count = 0;
  for (; size > 0 || count <= decimals; size /= 10U) {
    if (count == width) return 0;
    digits[count++] = (uint8_t)(size % 10U);
  }
  if (negative && minus == GLASS_NONE) {
    if (count == width) return 0;
    digits[count++] = GLASS_DASH;
  }

  for (uint8_t end = width; end >= count; --end) {
    uint8_t i = 0;
    for (; i < count; ++i) {
      const glass_cell_t* cell = glass_cells_of(field) + (end - 1 - i);
      const glass_glyph_t glyph = glass_digit(cell, digits[i]);
      const uint8_t marks = i > 0 && i == decimals ? GLASS_POINT : 0U;
      if (!glass_can_show(cell, glyph, marks)) break;
      glass_draw(g, cell, glyph, marks);
    }
    if (i == count) {
      if (negative) glass_set_bit(g, minus, 1);
      return 1;
    }
    glass_blank(g, field);
  }
  return 0;
}

// Shows a number. It drops as few decimals as it must, rounding half away from zero. A number that
// still has no place shows as dashes.
static inline void glass_number(glass_t* g, int field, int32_t value, uint8_t decimals) {
  if (!glass_blank(g, field)) return;
  uint32_t kept = value < 0 ? 0U - (uint32_t)value : (uint32_t)value;
  uint32_t rounded = kept;
#if EXPORT_HAS_MATRIX
  const uint8_t given = decimals;
  while (!(GLASS_MATRIX(field, columns) > 0
               ? glass_put_number(g, field, rounded, decimals, value < 0 && rounded > 0,
                                  decimals < given)
               : glass_place_number(g, field, rounded, decimals, value < 0 && rounded > 0))) {
#else
  while (!glass_place_number(g, field, rounded, decimals, value < 0 && rounded > 0)) {
#endif
    if (decimals-- == 0) {
      glass_dashes(g, field);
      return;
    }
    // Round from the given digits each time, so that 1.249 never becomes 1.25 and then 1.3.
    rounded = kept / 10U + (kept % 10U >= 5U);
    kept /= 10U;
  }
}
