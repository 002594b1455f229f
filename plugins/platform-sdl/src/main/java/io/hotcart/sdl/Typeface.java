package io.hotcart.sdl;

import static java.util.Objects.requireNonNull;

import io.hotcart.api.graphics.TextMetrics;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lwjgl.BufferUtils;
import org.lwjgl.stb.STBTTFontinfo;
import org.lwjgl.stb.STBTruetype;

/** The built-in font's outlines and measures. Lengths are in ems. */
final class Typeface implements TextMetrics {
  private static final int PAGE = 256;
  private static final int SPACES_IN_A_TAB = 4;

  final STBTTFontinfo info = STBTTFontinfo.create();
  final double emsPerUnit;
  final double ascent;
  private final double lineHeight;
  private final Glyph[] @Nullable [] pages = new Glyph[(Character.MAX_CODE_POINT + 1) / PAGE][];

  /** The font reads from this for as long as it is used. */
  private final ByteBuffer file;

  /** A glyph by its number in the font, with the distance to the next. */
  record Glyph(int index, double advance) {}

  Typeface() {
    try (InputStream in =
        requireNonNull(Typeface.class.getResourceAsStream("/font/DejaVuSans.ttf"))) {
      byte[] bytes = in.readAllBytes();
      file = BufferUtils.createByteBuffer(bytes.length).put(0, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    STBTruetype.stbtt_InitFont(info, file);
    emsPerUnit = STBTruetype.stbtt_ScaleForMappingEmToPixels(info, 1);
    int[] above = {0};
    int[] below = {0};
    STBTruetype.stbtt_GetFontVMetrics(info, above, below, new int[1]);
    lineHeight = 1.25;
    ascent = (lineHeight + (above[0] + below[0]) * emsPerUnit) / 2;
  }

  Glyph glyph(int codePoint) {
    Glyph[] page = pages[codePoint / PAGE];
    if (page == null) {
      int first = codePoint / PAGE * PAGE;
      page = IntStream.range(first, first + PAGE).mapToObj(this::lookUp).toArray(Glyph[]::new);
      pages[codePoint / PAGE] = page;
    }
    return page[codePoint % PAGE];
  }

  double kerning(@Nullable Glyph left, Glyph right) {
    return left == null
        ? 0
        : STBTruetype.stbtt_GetGlyphKernAdvance(info, left.index, right.index) * emsPerUnit;
  }

  @Override
  public double textWidth(CharSequence text, double size) {
    double widest = 0;
    double width = 0;
    Glyph previous = null;
    for (int i = 0; i < text.length(); ) {
      int codePoint = Character.codePointAt(text, i);
      i += Character.charCount(codePoint);
      Glyph glyph = codePoint == '\n' ? null : glyph(codePoint);
      width = glyph == null ? 0 : width + kerning(previous, glyph) + glyph.advance;
      widest = Math.max(widest, width);
      previous = glyph;
    }
    return widest * size;
  }

  @Override
  public double lineHeight(double size) {
    return lineHeight * size;
  }

  @Override
  public List<String> wrap(String text, double size, double width) {
    return new LineBreaker(line -> textWidth(line, size) <= width).wrap(text);
  }

  private Glyph lookUp(int codePoint) {
    boolean control = Character.isISOControl(codePoint);
    int index = STBTruetype.stbtt_FindGlyphIndex(info, control ? ' ' : codePoint);
    int[] advance = {0};
    STBTruetype.stbtt_GetGlyphHMetrics(info, index, advance, new int[1]);
    int repeat = codePoint == '\t' ? SPACES_IN_A_TAB : (control ? 0 : 1);
    return new Glyph(index, advance[0] * emsPerUnit * repeat);
  }
}
