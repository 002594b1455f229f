package io.hotcart.sdl;

import io.hotcart.api.graphics.Color;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import org.lwjgl.BufferUtils;
import org.lwjgl.sdl.SDLRender;
import org.lwjgl.sdl.SDL_Rect;
import org.lwjgl.system.MemoryUtil;

/** Gathers quads that share a texture and a clip, and hands them to SDL in one call. */
final class Batch {
  private static final int MOST_QUADS = 4096;
  private static final int FLOATS_PER_QUAD = 4 * 8;

  private final long renderer;
  private final float[] quads = new float[MOST_QUADS * FLOATS_PER_QUAD];
  private final FloatBuffer vertices = BufferUtils.createFloatBuffer(quads.length);
  private final IntBuffer indices = BufferUtils.createIntBuffer(MOST_QUADS * 6);
  private final SDL_Rect clip = SDL_Rect.create();
  private long texture;
  private int used;

  Batch(long renderer) {
    this.renderer = renderer;
    for (int first = 0; first < MOST_QUADS * 4; first += 4) {
      indices.put(first).put(first + 1).put(first + 2).put(first).put(first + 2).put(first + 3);
    }
    indices.flip();
  }

  /** Starts a quad, whose four corners follow in order round it. A texture of 0 is none. */
  void quad(long quadTexture) {
    if (quadTexture != texture || used == quads.length) {
      flush();
      texture = quadTexture;
    }
  }

  void corner(double x, double y, float u, float v, Color color) {
    float[] out = quads;
    int at = used;
    out[at] = (float) x;
    out[at + 1] = (float) y;
    out[at + 2] = color.red();
    out[at + 3] = color.green();
    out[at + 4] = color.blue();
    out[at + 5] = color.alpha();
    out[at + 6] = u;
    out[at + 7] = v;
    used = at + 8;
  }

  /** Adds an upright quad that shows part of a texture. */
  void rectangle(double left, double top, double right, double bottom, Patch patch, Color color) {
    quad(patch.texture());
    corner(left, top, patch.u0(), patch.v0(), color);
    corner(right, top, patch.u1(), patch.v0(), color);
    corner(right, bottom, patch.u1(), patch.v1(), color);
    corner(left, bottom, patch.u0(), patch.v1(), color);
  }

  void clip(int left, int top, int right, int bottom) {
    int width = Math.max(0, right - left);
    int height = Math.max(0, bottom - top);
    if (left != clip.x() || top != clip.y() || width != clip.w() || height != clip.h()) {
      flush();
      SDLRender.SDL_SetRenderClipRect(renderer, clip.set(left, top, width, height));
    }
  }

  void flush() {
    int count = used / FLOATS_PER_QUAD;
    if (count > 0) {
      vertices.put(0, quads, 0, used);
      SDLRender.nSDL_RenderGeometry(
          renderer,
          texture,
          MemoryUtil.memAddress(vertices),
          count * 4,
          MemoryUtil.memAddress(indices),
          count * 6);
    }
    used = 0;
  }
}
