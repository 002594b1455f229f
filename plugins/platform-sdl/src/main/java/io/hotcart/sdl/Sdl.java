package io.hotcart.sdl;

import io.hotcart.api.mod.Place;
import io.hotcart.api.mod.Problem;
import io.hotcart.api.mod.ProblemException;
import org.lwjgl.sdl.SDLError;
import org.lwjgl.system.MemoryUtil;

/** SDL reports a failure by a null result, and keeps the reason for later. */
final class Sdl {
  private Sdl() {}

  static long check(long pointer, String doing) {
    if (pointer == MemoryUtil.NULL) {
      throw new ProblemException(
          Problem.Kind.PLATFORM,
          Place.of(""),
          "SDL failed to " + doing + " (" + SDLError.SDL_GetError() + ")",
          "update the graphics driver, or set SDL_RENDER_DRIVER=software");
    }
    return pointer;
  }
}
