package io.hotcart.sdl;

import io.hotcart.api.input.Key;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lwjgl.sdl.SDLScancode;

/** SDL's scancodes are USB usage numbers, and {@link Key} lists its keys in that order. */
final class Scancodes {
  private static final Map<Integer, Key> KEYS = new HashMap<>();

  static {
    run(SDLScancode.SDL_SCANCODE_A, Key.A, Key.BACKSLASH);
    run(SDLScancode.SDL_SCANCODE_SEMICOLON, Key.SEMICOLON, Key.KEYPAD_PERIOD);
    run(SDLScancode.SDL_SCANCODE_LCTRL, Key.LEFT_CONTROL, Key.RIGHT_META);
  }

  private Scancodes() {}

  static @Nullable Key keyOf(int scancode) {
    return KEYS.get(scancode);
  }

  private static void run(int firstScancode, Key first, Key last) {
    int scancode = firstScancode;
    for (Key key : EnumSet.range(first, last)) {
      KEYS.put(scancode++, key);
    }
  }
}
