package io.hotcart.overworld.script;

import io.hotcart.api.Context;

/** Finds the file of a sound. */
final class Sounds {
  static final double CROSSFADE_SECONDS = 0.6;

  private Sounds() {}

  static String pathOf(Context context, String stem) {
    return context.assets().file(stem + ".wav").isPresent() ? stem + ".wav" : stem + ".ogg";
  }
}
